package org.quadrix.host.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;
import org.quadrix.solve.LimitExceededException;

/** Streams variables into an uncompressed MAT 5 file, without a second copy of their entries in memory. */
public final class MatWriter implements VariableWriter {
    private static final int INT8 = 1;
    private static final int INT32 = 5;
    private static final int UINT32 = 6;
    private static final int DOUBLE = 9;
    private static final int MATRIX = 14;
    private static final int SPARSE_CLASS = 5;
    private static final int DOUBLE_CLASS = 6;
    private static final int COMPLEX_FLAG = 0x800;
    private static final int TAG_BYTES = 8;

    private final WritableByteChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN);

    /** Starts a file. Nothing is sure to reach the channel before {@link #flush()}. */
    MatWriter(WritableByteChannel channel) {
        this.channel = channel;
        buffer.put("%-116s".formatted("MATLAB 5.0 MAT-file, written by Quadrix").getBytes(StandardCharsets.US_ASCII));
        buffer.putLong(0).putShort((short) 0x0100).put((byte) 'I').put((byte) 'M');
    }

    /** Writes a matrix: a sparse one as sparse, and any other with all its entries. */
    @Override
    public void matrix(String name, Matrix matrix) throws IOException {
        if (matrix instanceof SparseMatrix sparse) {
            sparse(name, sparse);
        } else {
            startDense(name, matrix.rows(), matrix.columns());
            entries(matrix.toDense().values());
        }
    }

    @Override
    public void number(String name, double value) throws IOException {
        row(name, value);
    }

    /** Writes numbers as one row. */
    @Override
    public void row(String name, double... values) throws IOException {
        startDense(name, 1, values.length);
        entries(DoubleBuffer.wrap(values));
    }

    /** Writes complex numbers as one column. */
    @Override
    public void column(String name, List<Complex> values) throws IOException {
        columns(name, List.of(values));
    }

    @Override
    public void columns(String name, List<List<Complex>> columns) throws IOException {
        List<Complex> values = columns.stream().flatMap(List::stream).toList();
        long bytes = (long) Double.BYTES * values.size();
        header(
                name,
                DOUBLE_CLASS | COMPLEX_FLAG,
                0,
                2 * element(bytes),
                columns.get(0).size(),
                columns.size());
        doubles(values.stream().mapToDouble(Complex::getReal).toArray());
        doubles(values.stream().mapToDouble(Complex::getImaginary).toArray());
    }

    @Override
    public void stack(String name, List<Matrix> pages) throws IOException {
        startDense(name, pages.get(0).rows(), pages.get(0).columns(), pages.size());
        for (Matrix page : pages) {
            entries(page.toDense().values());
        }
    }

    /** Starts a dense variable of this size. Exactly its {@link #entries} must follow. */
    void startDense(String name, int... size) throws IOException {
        long bytes = Arrays.stream(size).asLongStream().reduce(Double.BYTES, Math::multiplyExact);
        header(name, DOUBLE_CLASS, 0, element(bytes), size);
        tag(DOUBLE, bytes);
    }

    void entries(DoubleBuffer values) throws IOException {
        while (values.hasRemaining()) {
            reserve(Double.BYTES);
            int count = Math.min(values.remaining(), buffer.remaining() / Double.BYTES);
            buffer.asDoubleBuffer().put(values.slice(values.position(), count));
            buffer.position(buffer.position() + count * Double.BYTES);
            values.position(values.position() + count);
        }
    }

    void flush() throws IOException {
        buffer.flip();
        while (buffer.hasRemaining()) {
            channel.write(buffer);
        }
        buffer.clear();
    }

    private void sparse(String name, SparseMatrix matrix) throws IOException {
        // MATLAB refuses a sparse matrix with room for no entry, so an empty one keeps room for one.
        boolean empty = matrix.nonzeros() == 0;
        int room = Math.max(1, matrix.nonzeros());
        long bytes = element((long) Integer.BYTES * room)
                + element(Integer.BYTES * (matrix.columns() + 1L))
                + element((long) Double.BYTES * room);
        header(name, SPARSE_CLASS, room, bytes, matrix.rows(), matrix.columns());
        integers(INT32, empty ? new int[1] : matrix.rowIndices());
        integers(INT32, matrix.columnStarts());
        doubles(empty ? new double[1] : matrix.values());
    }

    private void header(String name, int flags, int room, long dataBytes, int... size) throws IOException {
        byte[] letters = name.getBytes(StandardCharsets.US_ASCII);
        long bytes = element(2L * Integer.BYTES)
                + element((long) size.length * Integer.BYTES)
                + element(letters.length)
                + dataBytes;
        if (bytes > Integer.MAX_VALUE) {
            throw new LimitExceededException(
                    name + " takes " + (bytes >> 20) + " MB, but a variable of a MAT file holds at most 2047 MB.");
        }
        tag(MATRIX, bytes);
        integers(UINT32, flags, room);
        integers(INT32, size);
        tag(INT8, letters.length);
        int padded = (int) element(letters.length) - TAG_BYTES;
        reserve(padded);
        buffer.put(letters).put(new byte[padded - letters.length]);
    }

    private void doubles(double[] values) throws IOException {
        tag(DOUBLE, (long) Double.BYTES * values.length);
        entries(DoubleBuffer.wrap(values));
    }

    private void integers(int type, int... values) throws IOException {
        tag(type, (long) Integer.BYTES * values.length);
        for (int index = 0; index < values.length; index += 2) {
            reserve(2 * Integer.BYTES);
            buffer.putInt(values[index]).putInt(index + 1 < values.length ? values[index + 1] : 0);
        }
    }

    private void tag(int type, long bytes) throws IOException {
        reserve(TAG_BYTES);
        buffer.putInt(type).putInt((int) bytes);
    }

    private void reserve(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            flush();
        }
    }

    /** The length of an element: its tag, and its data padded to a multiple of eight bytes. */
    private static long element(long dataBytes) {
        return TAG_BYTES + (dataBytes + 7) / 8 * 8;
    }
}
