package org.quadrix.host.files.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** A stretch of a binary stream in a given byte order. Nothing is allocated for more bytes than it can still hold. */
public final class BinaryInput extends InputStream {
    private static final int BLOCK_BYTES = 1 << 16;

    private final InputStream stream;
    private final ByteOrder order;
    private long remaining;

    /** The next {@code length} bytes of a stream, which may end sooner. */
    public BinaryInput(InputStream stream, ByteOrder order, long length) {
        this.stream = stream;
        this.order = order;
        this.remaining = length;
    }

    public ByteOrder order() {
        return order;
    }

    public long remaining() {
        return remaining;
    }

    /** The next bytes as a stretch of their own. */
    public BinaryInput slice(long length) throws IOException {
        require(length);
        return new BinaryInput(this, order, length);
    }

    public ByteBuffer bytes(int count) throws IOException {
        byte[] bytes = new byte[count];
        fill(bytes, count);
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
            fill(block.array(), next * type.bytes());
            type.decode(block, 0, values, done, next);
        }
        return values;
    }

    public void skipRest() throws IOException {
        skipNBytes(remaining);
    }

    @Override
    public int read() throws IOException {
        int value = remaining == 0 ? -1 : stream.read();
        remaining -= value < 0 ? 0 : 1;
        return value;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = remaining == 0 && length > 0 ? -1 : stream.read(target, offset, (int) Math.min(length, remaining));
        remaining -= Math.max(count, 0);
        return count;
    }

    @Override
    public long skip(long count) throws IOException {
        long skipped = stream.skip(Math.min(count, remaining));
        remaining -= skipped;
        return skipped;
    }

    private void fill(byte[] target, int count) throws IOException {
        if (readNBytes(target, 0, count) < count) {
            throw new EOFException();
        }
    }

    private void require(long bytes) throws EOFException {
        if (bytes > remaining) {
            throw new EOFException();
        }
    }
}
