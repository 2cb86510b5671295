package org.quadrix.host.files.input;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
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
            InputStream unpacked = new BufferedInputStream(new Unpacked(plain.stream), BUFFER_BYTES);
            return new Source(file, unpacked, size * Limits.MAX_DEFLATION, true);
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

    /** Counts what it unpacks, skipped bytes included. */
    private static final class Unpacked extends GZIPInputStream {
        private long total;

        Unpacked(InputStream packed) throws IOException {
            super(packed, BUFFER_BYTES);
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int count = super.read(target, offset, length);
            total += Math.max(count, 0);
            Limits.requireUnpacked(total);
            return count;
        }
    }
}
