package org.quadrix.openblas;

import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.Set;

/** Copies one platform's libraries out of this bundle, into a folder that one user's processes may share. */
final class Unpacker {
    private final Platform platform;
    private final Path folder;

    Unpacker(Platform platform, Path folder) throws IOException {
        this.platform = platform;
        this.folder =
                Files.createDirectories(folder, permitting(folder, "rwx------")).toAbsolutePath();
        if (isPosix(folder)
                && !Collections.disjoint(Files.getPosixFilePermissions(folder), Set.of(GROUP_WRITE, OTHERS_WRITE))) {
            throw new IOException("others can write to " + folder + ", so its libraries are not to be trusted");
        }
    }

    /** Unpacks everything that the platform needs. */
    void unpackAll() throws IOException {
        for (String library : platform.libraries()) {
            unpack(library);
        }
        if (platform.isMac()) {
            // The smaller JNI library knows OpenBLAS by another name, and its signature forbids changing that.
            alias(path(platform.openBlas()), platform.openBlas().replace("openblas", "openblas_nolapack"));
        }
    }

    /** Where a library goes. */
    Path path(String library) {
        return folder.resolve(platform.renaming().of(library));
    }

    /** The file is written only if it is missing or cut short, and appears whole or not at all. */
    private void unpack(String library) throws IOException {
        URL resource = Unpacker.class.getResource(
                "/" + PrivateLoader.ROOT + "org/bytedeco/openblas/" + platform.name() + "/" + library);
        if (resource == null) {
            throw new UnsatisfiedLinkError(
                    "This plugin.openblas is for another platform. Take the one for " + platform.name());
        }
        URLConnection connection = resource.openConnection();
        // Otherwise the jar stays open for as long as the JVM runs.
        connection.setUseCaches(false);
        try (InputStream content = connection.getInputStream()) {
            long size = connection.getContentLengthLong();
            Path target = path(library);
            if (!Files.isRegularFile(target) || (size > 0 && Files.size(target) != size)) {
                write(content, library);
            }
        }
    }

    /** Gives a file a second name, under which the system takes it for the same library where it can. */
    private void alias(Path file, String name) throws IOException {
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
                    write(content, name);
                }
            }
        }
    }

    private void write(InputStream content, String library) throws IOException {
        Path target = path(library);
        Path partial = folder.resolve(target.getFileName() + "." + Long.toHexString(System.nanoTime()) + ".part");
        try {
            Files.createFile(partial, permitting(partial, "rw-r--r--"));
            try (OutputStream output = Files.newOutputStream(partial)) {
                content.transferTo(output);
            }
            platform.renaming().applyTo(partial);
            if (platform.isLinux() && library.equals(platform.openBlas())) {
                DynamicSection.isolate(partial);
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

    /** Permissions that no umask widens. On Windows, a file has those of the user's folder. */
    private static FileAttribute<?>[] permitting(Path path, String permissions) {
        return isPosix(path)
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
                }
                : new FileAttribute<?>[0];
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
