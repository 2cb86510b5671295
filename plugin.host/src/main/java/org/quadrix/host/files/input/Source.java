package org.quadrix.host.files.input;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.quadrix.solve.InvalidInputException;

/**
 * An open file, unpacked on the fly if it is gzipped.
 *
 * @param size the length in bytes, or for a gzipped file a bound on it
 */
public record Source(Path file, InputStream stream, long size, boolean gzipped) implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    public static Source open(Path file) throws IOException {
        long size = Files.size(file);
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException(
                    Files.isDirectory(file)
                            ? "this is a folder, not a file."
                            : "this is a pipe or a device. Save its content to a file first.");
        }
        Source plain = new Source(file, new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES), size, false);
        try {
            byte[] magic = plain.peek(2);
            if (magic.length < 2 || magic[0] != 0x1f || magic[1] != (byte) 0x8b) {
                return plain;
            }
            InputStream unpacked = watched(
                    new GZIPInputStream(plain.stream, BUFFER_BYTES), (total, ended) -> Limits.requireUnpacked(total));
            return new Source(file, new BufferedInputStream(unpacked, BUFFER_BYTES), size * Limits.MAX_DEFLATION, true);
        } catch (IOException failure) {
            plain.close();
            throw failure;
        }
    }

    /** The next bytes, which stay unread. There are fewer at the end of the file. */
    public byte[] peek(int count) throws IOException {
        stream.mark(count);
        byte[] bytes = stream.readNBytes(count);
        stream.reset();
        return bytes;
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }

    /** After each read or skip, tells how many bytes have passed, and whether the stream has ended. */
    static InputStream watched(InputStream stream, BiConsumer<Long, Boolean> watcher) {
        return new ProxyInputStream(stream) {
            private long total;

            @Override
            protected void afterRead(int count) {
                watcher.accept(total += Math.max(count, 0), count < 0);
            }

            @Override
            public long skip(long count) throws IOException {
                return IOUtils.skip(this, count);
            }
        };
    }
}
