package org.quadrix.distribution;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.stream.Stream;

/** Writes the list of files and hashes that a wheel needs (PEP 427), so that the build needs no Python. */
public final class WheelRecord {
    private WheelRecord() {}

    /** Takes the path of the file RECORD, in the dist-info folder of the unpacked wheel. */
    public static void main(String[] arguments) throws IOException, NoSuchAlgorithmException {
        Path list = Path.of(arguments[0]);
        Path root = list.resolve("../..").normalize();
        StringBuilder lines = new StringBuilder();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                byte[] bytes = Files.readAllBytes(file);
                byte[] hash = MessageDigest.getInstance("SHA-256").digest(bytes);
                lines.append(name(root, file) + ",sha256="
                        + Base64.getUrlEncoder().withoutPadding().encodeToString(hash) + "," + bytes.length + "\n");
            }
        }
        Files.writeString(list, lines + name(root, list) + ",,\n");
    }

    private static String name(Path root, Path file) {
        return root.relativize(file).toString().replace(File.separatorChar, '/');
    }
}
