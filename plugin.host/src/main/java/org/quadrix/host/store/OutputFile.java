package org.quadrix.host.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.Deflater;
import java.util.zip.ZipOutputStream;
import org.quadrix.solve.InvalidInputException;

/**
 * A file that a command will write. It is written under a temporary name and then renamed, so an earlier file stays as
 * it was unless the new one is complete. Every failure is an {@link InvalidInputException} that names the file.
 */
public final class OutputFile {
    /** Writes the contents of a file. */
    @FunctionalInterface
    public interface Contents<T> {
        /** Writes everything. */
        void writeTo(T target) throws IOException;
    }

    private final Path path;

    private OutputFile(Path path) {
        this.path = path;
    }

    /** Makes sure that the file can be written, so that a mistake shows before a long solve. */
    public static OutputFile reserve(Path path) {
        Path absolute = path.toAbsolutePath();
        try {
            // A link is followed, so that the file behind it is replaced and the link stays.
            OutputFile file = new OutputFile(Files.isRegularFile(absolute) ? absolute.toRealPath() : absolute);
            file.probe();
            return file;
        } catch (IOException failure) {
            throw cannotWrite(absolute, failure);
        }
    }

    /** Whether writing this file would replace the other. */
    public boolean replaces(Path other) {
        try {
            boolean bothExist = Files.exists(path) && Files.exists(other);
            return bothExist
                    ? !isDevice() && Files.isSameFile(path, other)
                    : path.normalize().equals(other.toAbsolutePath().normalize());
        } catch (IOException failure) {
            throw cannotWrite(path, failure);
        }
    }

    /** Writes a MAT file. */
    public void writeMat(Contents<MatWriter> variables) {
        write(channel -> {
            MatWriter writer = new MatWriter(channel);
            variables.writeTo(writer);
            writer.flush();
        });
    }

    /** Writes an .npz file. */
    public void writeNpz(Contents<VariableWriter> variables) {
        write(channel -> {
            ZipOutputStream archive = new ZipOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel)));
            archive.setLevel(Deflater.BEST_SPEED);
            variables.writeTo(new NpzWriter(archive));
            archive.finish();
            archive.flush();
        });
    }

    /** Writes text in UTF-8. */
    public void writeText(String text) {
        writeText(writer -> writer.write(text));
    }

    /** The same, piece by piece. */
    public void writeText(Contents<Writer> text) {
        write(channel -> {
            Writer writer = new BufferedWriter(
                    new OutputStreamWriter(Channels.newOutputStream(channel), StandardCharsets.UTF_8));
            text.writeTo(writer);
            writer.flush();
        });
    }

    private void probe() throws IOException {
        if (Files.isDirectory(path)) {
            throw new IOException("it is a folder");
        }
        if (!Files.isDirectory(path.resolveSibling("."))) {
            throw new IOException("there is no folder " + path.getParent());
        }
        if (Files.exists(path) && !Files.isWritable(path)) {
            throw new IOException("it is read-only");
        }
        if (!Files.exists(path) && !Files.notExists(path)) {
            // Neither is known when the name is too long or its folder is closed. This throws with the cause.
            Files.size(path);
        }
        if (!isDevice()) {
            Files.delete(Files.createFile(temporaryName()));
        }
    }

    private void write(Contents<FileChannel> contents) {
        try {
            if (isDevice()) {
                try (FileChannel channel = FileChannel.open(path, WRITE)) {
                    contents.writeTo(channel);
                }
            } else {
                replace(contents);
            }
        } catch (IOException failure) {
            throw cannotWrite(path, failure);
        }
    }

    private void replace(Contents<FileChannel> contents) throws IOException {
        Path temporary = temporaryName();
        temporary.toFile().deleteOnExit();
        try {
            try (FileChannel channel = FileChannel.open(temporary, CREATE_NEW, WRITE)) {
                keepPermissions(temporary);
                contents.writeTo(channel);
                channel.force(false);
            }
            Files.move(temporary, path, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private void keepPermissions(Path temporary) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
        if (view != null && Files.exists(path)) {
            view.setPermissions(Files.getPosixFilePermissions(path));
        }
    }

    /** A pipe or a device such as /dev/null is written in place, since a rename would destroy it. */
    private boolean isDevice() {
        return Files.exists(path) && !Files.isRegularFile(path);
    }

    private Path temporaryName() {
        return path.resolveSibling(
                ".quadrix-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }

    private static InvalidInputException cannotWrite(Path path, IOException failure) {
        String cause = failure.getMessage();
        if (failure instanceof AccessDeniedException) {
            cause = "permission is denied";
        } else if (failure instanceof FileSystemException system) {
            cause = system.getReason() == null ? "its folder takes no new files" : system.getReason();
        }
        return new InvalidInputException("Cannot write " + path + ": " + cause + ". Choose another place.", failure);
    }
}
