package org.quadrix.host.files;

import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.quadrix.host.files.input.NumberType;

/** Writes MAT 7.3 files, right or wrong, in HDF5's oldest structures. jhdf can write neither chunks nor a user block. */
final class Mat73Builder {
    private static final int USER_BLOCK = 512;
    private static final int SUPERBLOCK = 96;
    private static final long NOWHERE = -1;

    private final ByteOrder order;
    private final Bytes body = Bytes.little();
    private final List<byte[]> variables = new ArrayList<>();
    private long checksum;

    Mat73Builder(ByteOrder order) {
        this.order = order;
    }

    /** Adds a contiguous array of the given MATLAB class. */
    Mat73Builder dense(String name, String kind, NumberType type, long[] dimensions, double... values) {
        variables.add(link(name, contiguous(type, dimensions, values, className(kind))));
        return this;
    }

    /** Adds {@link Samples#A} as a sparse matrix. */
    Mat73Builder sparse(String name) {
        byte[] rows = attribute(
                "MATLAB_sparse",
                type(NumberType.UINT64),
                new Bytes(order).add(8, 2).toArray());
        variables.add(link(
                name,
                group(List.of(
                        className("double"),
                        rows,
                        link("ir", contiguous(NumberType.UINT64, new long[] {4}, new double[] {0, 1, 0, 1})),
                        link("jc", contiguous(NumberType.UINT64, new long[] {4}, new double[] {0, 2, 3, 4})),
                        link("data", contiguous(NumberType.DOUBLE, new long[] {4}, Samples.NONZEROS))))));
        return this;
    }

    /** Adds doubles in deflated chunks that are {@code height} high and 2 wide, side by side. */
    Mat73Builder chunked(String name, long rows, long columns, int height, double[]... chunks) throws IOException {
        Bytes tree =
                Bytes.little().add("TREE").add(1, 1, 0).add(2, chunks.length).add(8, NOWHERE, NOWHERE);
        for (int index = 0; index < chunks.length; index++) {
            Bytes plain = new Bytes(order).add(NumberType.DOUBLE, chunks[index]);
            byte[] packed = checksum == 0
                    ? Bytes.deflated(plain.toArray())
                    : plain.add(4, checksum).toArray();
            tree.add(4, packed.length, 0).add(8, 2L * index, 0, 0, store(packed));
        }
        long address = store(tree.add(4, 0, 0).add(8, columns, 0, 0).toArray());
        variables.add(link(
                name,
                object(List.of(
                        message(1, space(columns, rows)),
                        message(3, type(NumberType.DOUBLE)),
                        message(
                                8,
                                Bytes.little().add(1, 3, 2, 3).add(8, address).add(4, 2, height, 8)),
                        message(
                                11,
                                Bytes.little()
                                        .add(1, 1, 1, 0, 0, 0, 0, 0, 0)
                                        .add(2, checksum == 0 ? 1 : 3, 0, 0, 1)
                                        .add(4, 6, 0)),
                        className("double")))));
        return this;
    }

    /** Adds a 2x2 array that may grow, with a chunk for each entry, in the order of HDF5's extensible array. */
    Mat73Builder resizable(String name, long mostRows, long mostColumns, double... entries) {
        long[] chunks = DoubleStream.of(entries)
                .mapToLong(entry ->
                        store(new Bytes(order).add(NumberType.DOUBLE, entry).toArray()))
                .toArray();
        long header = SUPERBLOCK + (long) body.size();
        storeSummed(Bytes.little().add("EAHD").add(1, 0, 0, 8, 32, 4, 16, 4, 10).add(8, 0, 0, 0, 0, 4, 4, header + 72));
        long[] noBlocks = LongStream.generate(() -> NOWHERE).limit(31).toArray();
        storeSummed(Bytes.little()
                .add("EAIB")
                .add(1, 0, 0)
                .add(8, header)
                .add(8, chunks)
                .add(8, noBlocks));
        variables.add(link(
                name,
                object(List.of(
                        message(1, Bytes.little().add(1, 1, 2, 1).pad().add(8, 2, 2, mostColumns, mostRows)),
                        message(3, type(NumberType.DOUBLE)),
                        message(
                                8,
                                Bytes.little()
                                        .add(1, 4, 2, 0, 3, 1, 1, 1, 8, 4, 32, 4, 4, 16, 10)
                                        .add(8, header)),
                        className("double")))));
        return this;
    }

    /** Makes the variables so far the fields of one struct. */
    Mat73Builder asStruct(String name) {
        variables.add(className("struct"));
        long struct = group(variables);
        variables.clear();
        variables.add(link(name, struct));
        return this;
    }

    /** Gives the chunks that follow this Fletcher checksum in place of compression. */
    Mat73Builder checksum(long value) {
        checksum = value;
        return this;
    }

    byte[] toArray() {
        long root = group(variables);
        return Bytes.little()
                .add("%-124s\0\2IM".formatted("MATLAB 7.3 MAT-file"))
                .add(new byte[USER_BLOCK - 128])
                .add("\211HDF\r\n\032\n")
                .add(1, 0, 0, 0, 0, 0, 8, 8, 0)
                .add(2, 4, 16, 0, 0)
                .add(8, USER_BLOCK, NOWHERE, USER_BLOCK + SUPERBLOCK + (long) body.size(), NOWHERE, 0, root, 0, 0, 0)
                .add(body.toArray())
                .toArray();
    }

    private long contiguous(NumberType type, long[] dimensions, double[] values, byte[]... attributes) {
        byte[] data = new Bytes(order).add(type, values).toArray();
        List<byte[]> messages = new ArrayList<>(List.of(attributes));
        messages.add(message(1, space(dimensions)));
        messages.add(message(3, type(type)));
        messages.add(message(8, Bytes.little().add(1, 3, 1).add(8, store(data), data.length)));
        return object(messages);
    }

    private long group(List<byte[]> members) {
        List<byte[]> messages = new ArrayList<>(members);
        messages.add(message(2, Bytes.little().add(1, 0, 0).add(8, NOWHERE, NOWHERE)));
        return object(messages);
    }

    private long object(List<byte[]> messages) {
        int length = messages.stream().mapToInt(message -> message.length).sum();
        Bytes header = Bytes.little().add(2, 1, messages.size()).add(4, 1, length, 0);
        messages.forEach(header::add);
        return store(header.toArray());
    }

    private void storeSummed(Bytes bytes) {
        store(bytes.add(4, ChecksumUtils.checksum(bytes.toArray())).toArray());
    }

    private long store(byte[] bytes) {
        long address = SUPERBLOCK + (long) body.size();
        body.add(bytes).pad();
        return address;
    }

    private Bytes type(NumberType type) {
        int bigEndian = order == ByteOrder.BIG_ENDIAN ? 1 : 0;
        Bytes bytes = Bytes.little();
        return switch (type) {
            case DOUBLE ->
                bytes.add(1, 0x11, 0x20 + bigEndian, 63, 0)
                        .add(4, 8)
                        .add(2, 0, 64)
                        .add(1, 52, 11, 0, 52)
                        .add(4, 1023);
            case SINGLE ->
                bytes.add(1, 0x11, 0x20 + bigEndian, 31, 0)
                        .add(4, 4)
                        .add(2, 0, 32)
                        .add(1, 23, 8, 0, 23)
                        .add(4, 127);
            default ->
                bytes.add(1, 0x10, bigEndian + (type.name().startsWith("U") ? 0 : 8), 0, 0)
                        .add(4, type.bytes())
                        .add(2, 0, 8L * type.bytes());
        };
    }

    private static Bytes space(long... dimensions) {
        return Bytes.little().add(1, 1, dimensions.length).pad().add(8, dimensions);
    }

    private static byte[] className(String kind) {
        return attribute(
                "MATLAB_class", Bytes.little().add(4, 0x13, kind.length()), kind.getBytes(StandardCharsets.US_ASCII));
    }

    private static byte[] attribute(String name, Bytes type, byte[] value) {
        Bytes header = Bytes.little()
                .add(2, 1, name.length() + 1L, type.size(), 8)
                .add(name + "\0")
                .pad();
        return message(
                12, header.add(type.toArray()).pad().add(space().toArray()).add(value));
    }

    private static byte[] link(String name, long address) {
        return message(6, Bytes.little().add(1, 1, 0, name.length()).add(name).add(8, address));
    }

    private static byte[] message(int type, Bytes data) {
        return Bytes.little()
                .add(2, type, data.pad().size(), 0, 0)
                .add(data.toArray())
                .toArray();
    }
}
