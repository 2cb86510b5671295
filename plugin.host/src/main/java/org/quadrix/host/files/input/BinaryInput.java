package org.quadrix.host.files.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;

/** A stretch of a binary stream in a given byte order. Nothing is allocated for more bytes than it can still hold. */
public final class BinaryInput extends BoundedInputStream {
    private static final int BLOCK_BYTES = 1 << 16;

    private final ByteOrder order;

    /** The next {@code length} bytes of a stream, which may end sooner. */
    @SuppressWarnings("deprecation") // The builder makes no subclasses.
    public BinaryInput(InputStream stream, ByteOrder order, long length) {
        super(stream, length);
        this.order = order;
    }

    public ByteOrder order() {
        return order;
    }

    public long remaining() {
        return getRemaining();
    }

    /** The next bytes as a stretch of their own. */
    public BinaryInput slice(long length) throws IOException {
        require(length);
        return new BinaryInput(this, order, length);
    }

    public ByteBuffer bytes(int count) throws IOException {
        byte[] bytes = new byte[count];
        IOUtils.readFully(this, bytes);
        return ByteBuffer.wrap(bytes).order(order);
    }

    public long unsignedInt() throws IOException {
        return Integer.toUnsignedLong(bytes(Integer.BYTES).getInt());
    }

    /** A name that is padded with zeros. */
    public String name(int length) throws IOException {
        String padded = new String(bytes(length).array(), StandardCharsets.UTF_8);
        int end = padded.indexOf(0);
        return end < 0 ? padded : padded.substring(0, end);
    }

    public double[] numbers(NumberType type, long count) throws IOException {
        require(count * type.bytes());
        double[] values = new double[Limits.requireNumbers(count)];
        int perBlock = Math.min(values.length, BLOCK_BYTES / type.bytes());
        ByteBuffer block = ByteBuffer.allocate(perBlock * type.bytes()).order(order);
        for (int done = 0; done < values.length; done += perBlock) {
            int next = Math.min(perBlock, values.length - done);
            IOUtils.readFully(this, block.array(), 0, next * type.bytes());
            type.decode(block, 0, values, done, next);
        }
        return values;
    }

    public void skipRest() throws IOException {
        skipNBytes(remaining());
    }

    private void require(long bytes) throws EOFException {
        if (bytes > remaining()) {
            throw new EOFException();
        }
    }
}
