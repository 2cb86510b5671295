package org.quadrix.host.files.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Finds the encoding of a text file. Numbers are ASCII, so a legacy code page can be read as UTF-8. */
public final class Encodings {
    private Encodings() {}

    /** The encoding of a file that starts with these bytes, or none if it is not text. */
    public static Optional<Charset> of(byte[] head) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        Charset encoding = StandardCharsets.UTF_8;
        if (start.startsWith("\377\376\0\0")) {
            encoding = Charset.forName("UTF-32LE");
        } else if (start.startsWith("\0\0\376\377")) {
            encoding = Charset.forName("UTF-32BE");
        } else if (start.startsWith("\377\376") || isMostlyZero(head, 1)) {
            encoding = StandardCharsets.UTF_16LE;
        } else if (start.startsWith("\376\377") || isMostlyZero(head, 0)) {
            encoding = StandardCharsets.UTF_16BE;
        }
        String text = new String(head, encoding);
        boolean octave = text.startsWith("# Created by Octave"); // Its strings may hold any byte.
        return octave || text.chars().allMatch(Encodings::isText) ? Optional.of(encoding) : Optional.empty();
    }

    private static boolean isMostlyZero(byte[] head, int parity) {
        int zeros = 0;
        for (int index = parity; index < head.length; index += 2) {
            zeros += head[index] == 0 ? 1 : 0;
        }
        return zeros > head.length / 4;
    }

    private static boolean isText(int character) {
        return character >= ' ' || Character.isWhitespace(character) || character == Lines.END_OF_FILE_MARK;
    }
}
