package org.quadrix.openblas;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Map;

/**
 * New names for native libraries and their functions. The system matches both by name across the whole process, so
 * under their own names the host and this bundle would get each other's OpenBLAS, and with it each other's threads.
 *
 * @param names each old name with a new one that is no longer
 */
record Renaming(Map<String, String> names) {
    /** Small enough for any heap. */
    private static final int CHUNK_BYTES = 1 << 20;

    /** Longer than any name, so that each lies whole in some chunk. */
    private static final int OVERLAP_BYTES = 64;

    /** The new name, or the old one if it stays. */
    String of(String name) {
        return names.getOrDefault(name, name);
    }

    /** Overwrites the names in a library. Nothing moves: a shorter name is filled up with zeros, which end it. */
    void applyTo(Path library) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(library.toFile(), "rw")) {
            for (long start = 0; start < file.length(); start += CHUNK_BYTES - OVERLAP_BYTES) {
                byte[] chunk = new byte[(int) Math.min(CHUNK_BYTES, file.length() - start)];
                file.seek(start);
                file.readFully(chunk);
                String before = new String(chunk, ISO_8859_1);
                String after = renamed(before);
                if (!after.equals(before)) {
                    file.seek(start);
                    file.write(after.getBytes(ISO_8859_1));
                }
            }
        }
    }

    private String renamed(String bytes) {
        String result = bytes;
        for (Map.Entry<String, String> name : names.entrySet()) {
            String filling =
                    "\0".repeat(name.getKey().length() - name.getValue().length());
            result = result.replace(name.getKey(), name.getValue() + filling);
        }
        return result;
    }
}
