package org.quadrix.host.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.hipparchus.complex.Complex;
import org.quadrix.matrix.Matrix;

/** Writes variables as numpy.savez does: a zip archive of dense arrays in version 1.0 of NumPy's .npy format. */
final class NpzWriter implements VariableWriter {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
    private static final int ALIGNMENT = 64;
    private static final int CHUNK = 1 << 13;

    private final ZipOutputStream archive;

    NpzWriter(ZipOutputStream archive) {
        this.archive = archive;
    }

    @Override
    public void matrix(String name, Matrix matrix) throws IOException {
        array(
                name,
                "f8",
                matrix.rows() + ", " + matrix.columns(),
                matrix.toDense().toColumnMajor());
    }

    @Override
    public void number(String name, double value) throws IOException {
        array(name, "f8", "", new double[] {value});
    }

    @Override
    public void row(String name, double... values) throws IOException {
        array(name, "f8", values.length + ",", values);
    }

    @Override
    public void column(String name, List<Complex> values) throws IOException {
        array(name, "c16", values.size() + ",", parts(values.stream()));
    }

    @Override
    public void columns(String name, List<List<Complex>> columns) throws IOException {
        array(
                name,
                "c16",
                columns.get(0).size() + ", " + columns.size(),
                parts(columns.stream().flatMap(List::stream)));
    }

    @Override
    public void stack(String name, List<Matrix> pages) throws IOException {
        double[] entries = pages.stream()
                .flatMapToDouble(page -> DoubleStream.of(page.toDense().toColumnMajor()))
                .toArray();
        array(name, "f8", pages.get(0).rows() + ", " + pages.get(0).columns() + ", " + pages.size(), entries);
    }

    private static double[] parts(Stream<Complex> values) {
        return values.flatMapToDouble(value -> DoubleStream.of(value.getReal(), value.getImaginary()))
                .toArray();
    }

    private void array(String name, String type, String shape, double[] values) throws IOException {
        String fields = "{'descr': '<" + type + "', 'fortran_order': True, 'shape': (" + shape + "), }";
        int padding = Math.floorMod(-(MAGIC.length + Short.BYTES + fields.length() + 1), ALIGNMENT);
        byte[] header = (fields + " ".repeat(padding) + "\n").getBytes(StandardCharsets.US_ASCII);
        ByteBuffer buffer = ByteBuffer.allocate(CHUNK * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        archive.putNextEntry(new ZipEntry(name + ".npy"));
        buffer.put(MAGIC).putShort((short) header.length).put(header);
        archive.write(buffer.array(), 0, buffer.position());
        for (int start = 0; start < values.length; start += CHUNK) {
            int count = Math.min(CHUNK, values.length - start);
            buffer.clear().asDoubleBuffer().put(values, start, count);
            archive.write(buffer.array(), 0, count * Double.BYTES);
        }
        archive.closeEntry();
    }
}
