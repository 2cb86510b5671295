package org.quadrix.openblas;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Copies libraries out of this bundle into a folder that several processes may share. */
final class Unpacker {
    private final Path folder;

    Unpacker(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder).toAbsolutePath();
    }

    /** The unpacked file. It is written only if it is missing or cut short, and appears whole or not at all. */
    Path unpack(String resourceFolder, String name) throws IOException {
        URL resource = Unpacker.class.getResource(resourceFolder + name);
        if (resource == null) {
            throw new UnsatisfiedLinkError("This bundle is for another platform: it has no " + resourceFolder + name);
        }
        Path target = folder.resolve(name);
        URLConnection connection = resource.openConnection();
        try (InputStream content = connection.getInputStream()) {
            long size = connection.getContentLengthLong();
            if (!Files.isRegularFile(target) || (size > 0 && Files.size(target) != size)) {
                write(content, target);
            }
        }
        return target;
    }

    /** Gives a file a second name, under which the system takes it for the same library where it can. */
    void alias(Path file, String name) throws IOException {
        Path target = folder.resolve(name);
        if (Files.isRegularFile(target) && Files.size(target) == Files.size(file)) {
            return;
        }
        try {
            Files.deleteIfExists(target);
            Files.createLink(target, file);
        } catch (IOException | UnsupportedOperationException noLink) {
            if (!Files.isRegularFile(target)) {
                try (InputStream content = Files.newInputStream(file)) {
                    write(content, target);
                }
            }
        }
    }

    private void write(InputStream content, Path target) throws IOException {
        Path partial = folder.resolve(target.getFileName() + "." + Long.toHexString(System.nanoTime()) + ".part");
        try {
            try (OutputStream output = Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW)) {
                content.transferTo(output);
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            // Windows refuses to replace a library that a faster process has unpacked and loaded.
            if (!Files.isRegularFile(target) || !Files.exists(partial) || Files.mismatch(partial, target) >= 0) {
                throw failure;
            }
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
