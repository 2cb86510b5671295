package org.quadrix.distribution;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A block of code in the docs. A fenced block names its language, and an indented one shows it by its first words. */
record Example(Language language, String code) {
    private static final Pattern BLOCK =
            Pattern.compile("(?m)^ *```(\\w*)\\n((?s:.*?))^ *```|(?<=\\n\\n)((?: {4}.*\\n)+)");

    enum Language {
        JAVA("java", "(?!)"),
        SHELL("sh", "(\\./)?quadrix[ -]|tar "),
        GOGO("gogo", "g! "),
        OCTAVE("matlab|octave", "save\\(|\\[[\\w, ]+] = \\w+\\("),
        PYTHON("python", "numpy\\.|scipy\\.|import "),

        /** Lines that the last command printed: a label, and from column 19 its value. */
        OUTPUT("text", "[A-Z][\\w ]{16} (?<=  )[\\w\\- ]"),

        /** Formulas, and the commands of other tools, such as Maven and Karaf, which the build itself runs. */
        OTHER(".*", "");

        private final String fence;
        private final Pattern start;

        Language(String fence, String start) {
            this.fence = fence;
            this.start = Pattern.compile(start);
        }
    }

    static List<Example> of(Path page) {
        try {
            return BLOCK.matcher(Files.readString(page))
                    .results()
                    .map(Example::of)
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Example of(MatchResult block) {
        boolean fenced = block.group(3) == null;
        String code = fenced ? block.group(2) : block.group(3).replaceAll("(?m)^ {4}", "");
        for (Language language : Language.values()) {
            if (fenced
                    ? block.group(1).matches(language.fence)
                    : language.start.matcher(code).lookingAt()) {
                return new Example(language, code);
            }
        }
        throw new AssertionError(code);
    }
}
