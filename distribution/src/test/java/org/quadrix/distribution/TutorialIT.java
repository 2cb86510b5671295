package org.quadrix.distribution;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/tutorial.md with the archive. It saves each Java block and runs each shell block. The lines of a text
 * block must appear, in their order, in what the shell block before it printed.
 */
@DisabledOnOs(OS.WINDOWS)
class TutorialIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\\R(.*?)^```");

    @Test
    void everyStepDoesWhatItShows(@TempDir Path work) throws Exception {
        Path home = Downloads.unpack(Downloads.file("tar.gz"), work, "quadrix");
        List<MatchResult> blocks = BLOCK.matcher(Files.readString(home.resolve("docs/tutorial.md")))
                .results()
                .toList();
        assertTrue(blocks.stream().anyMatch(block -> block.group(1).equals("text")));
        String printed = "";
        for (MatchResult block : blocks) {
            String content = block.group(2);
            switch (block.group(1)) {
                case "java" -> Files.writeString(work.resolve(className(content) + ".java"), content);
                case "sh" -> printed = run(content, home, work);
                default -> assertShows(content, printed);
            }
        }
    }

    private static String className(String code) {
        return code.replaceFirst("(?s).*?public class (\\w+).*", "$1");
    }

    private static String run(String script, Path home, Path work) throws Exception {
        String path = String.join(
                File.pathSeparator, home.toString(), new File(Downloads.JAVA).getParent(), System.getenv("PATH"));
        return Downloads.run(work, "", "env", "QUADRIX=" + home, "PATH=" + path, "sh", "-ec", script);
    }

    private static void assertShows(String shown, String printed) {
        String rest = squeezed(printed);
        for (String line : shown.lines().map(TutorialIT::squeezed).toList()) {
            int at = rest.indexOf(line);
            assertTrue(at >= 0, () -> "The tutorial shows\n" + line + "\nbut the commands print\n" + printed);
            rest = rest.substring(at + line.length());
        }
    }

    private static String squeezed(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }
}
