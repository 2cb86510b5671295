package org.quadrix.host.files.mat;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.PipelineFilterWithData;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.quadrix.host.files.input.Failures;
import org.quadrix.host.files.input.Limits;
import org.quadrix.host.files.input.NumberType;
import org.quadrix.solve.InvalidInputException;

/** The numbers of an HDF5 dataset. Chunks are unpacked here, because jhdf would inflate one without any bound. */
final class Hdf5Numbers {
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final int CHECKSUM = 3;
    private static final int MAX_CHUNK_BYTES = 1 << 30;

    private Hdf5Numbers() {}

    /** All numbers in the order of storage, where only the last three dimensions may exceed 1. */
    static double[] read(Dataset dataset) throws IOException {
        int[] size = dataset.getDimensions();
        int count = Limits.requireDense(fromEnd(size, 0), (long) fromEnd(size, 1) * fromEnd(size, 2));
        if (count == 0) {
            return new double[0];
        }
        if (dataset instanceof ChunkedDataset chunked) {
            return chunks(chunked, count);
        }
        return decode(dataset.getDataType(), ((DatasetBase) dataset).getDataBuffer(), count);
    }

    static double[] decode(DataType type, ByteBuffer bytes, int count) {
        NumberType numberType = numberType(type);
        if (bytes.remaining() / numberType.bytes() < count) {
            throw Failures.damaged("an array holds fewer than the " + count + " numbers that it claims");
        }
        double[] values = new double[count];
        numberType.decode(bytes.slice().order(((OrderedDataType) type).getByteOrder()), 0, values, 0, count);
        return values;
    }

    private static double[] chunks(ChunkedDataset dataset, int count) throws IOException {
        NumberType type = numberType(dataset.getDataType());
        int[] size = dataset.getDimensions();
        int[] chunk = dataset.getChunkDimensions();
        long chunkBytes = Arrays.stream(chunk).asLongStream().reduce(type.bytes(), Math::multiplyExact);
        if (Arrays.stream(chunk).anyMatch(length -> length <= 0) || chunkBytes > MAX_CHUNK_BYTES) {
            throw Failures.damaged("an array claims chunks of " + chunkBytes + " bytes");
        }
        if (dataset.getStorageInBytes() * Limits.MAX_DEFLATION < (long) count * type.bytes()) {
            throw Failures.damaged("an array holds fewer than the " + count + " numbers that it claims");
        }
        int rows = fromEnd(size, 0);
        int columns = fromEnd(size, 1);
        int height = fromEnd(chunk, 0);
        int width = fromEnd(chunk, 1);
        boolean across = isListedAcross(dataset);
        int down = Math.floorDiv(rows - 1, height) + 1;
        int along = Math.floorDiv(columns - 1, width) + 1;
        int pages = fromEnd(size, 2);
        int depth = fromEnd(chunk, 2);
        double[] values = new double[count];
        for (int front = 0; front < pages; front += depth) {
            for (int tile = 0; tile < down * along; tile++) {
                int top = tile % down * height;
                int left = tile / down * width;
                int place = across ? tile % down * along + tile / down : tile;
                int[] corner = corner(size.length, place % down * height, place / down * width, front);
                ByteBuffer bytes = unpack(dataset, corner, (int) chunkBytes);
                for (int page = front; page < Math.min(front + depth, pages); page++) {
                    for (int column = left; column < Math.min(left + width, columns); column++) {
                        int from = ((page - front) * width + column - left) * height;
                        type.decode(
                                bytes,
                                from,
                                values,
                                top + (page * columns + column) * rows,
                                Math.min(height, rows - top));
                    }
                }
            }
        }
        return values;
    }

    /**
     * Since HDF5 1.10, chunks are listed without their places, unless two dimensions are unlimited. The list covers the
     * size that the array may grow to, with an unlimited dimension as the slowest (HDF5 File Format Specification,
     * appendix C). jhdf takes it to run down the columns of the present size.
     *
     * @return whether it runs across the rows instead
     */
    private static boolean isListedAcross(ChunkedDataset dataset) {
        long[] most = dataset.getMaxSize();
        int[] unlimited =
                IntStream.range(0, most.length).filter(axis -> most[axis] < 0).toArray();
        if (!(dataset instanceof ChunkedDatasetV4) || unlimited.length > 1) {
            return false;
        }
        int slowest = unlimited.length == 0 ? 0 : unlimited[0];
        for (int axis = 0; axis < most.length; axis++) {
            int chunk = dataset.getChunkDimensions()[axis];
            boolean stackGrowsInside = slowest != 0 && fromEnd(dataset.getDimensions(), 2) > 1;
            if (stackGrowsInside
                    || axis != slowest && (most[axis] - 1) / chunk != (dataset.getDimensions()[axis] - 1) / chunk) {
                throw new InvalidInputException("it is a resizable array with gaps among its chunks, which cannot be"
                        + " put in their places. Save it with a fixed size.");
            }
        }
        return slowest == most.length - 1;
    }

    private static ByteBuffer unpack(ChunkedDataset dataset, int[] corner, int length) throws IOException {
        ByteBuffer raw = dataset.getRawChunkBuffer(corner);
        byte[] bytes = new byte[raw.remaining()];
        raw.get(bytes);
        List<PipelineFilterWithData> filters = dataset.getFilters();
        for (int index = filters.size() - 1; index >= 0; index--) {
            PipelineFilterWithData filter = filters.get(index);
            bytes = switch (filter.getId()) {
                case DEFLATE -> inflate(bytes, length + Fletcher32.BYTES);
                case SHUFFLE -> new ByteShuffleFilter().decode(bytes, filter.getFilterData());
                case CHECKSUM -> Fletcher32.verified(bytes);
                default ->
                    throw new InvalidInputException("it is compressed with " + filter.getName()
                            + ", which MATLAB does not use. Save it with gzip compression or none.");
            };
        }
        if (bytes.length != length) {
            throw Failures.damaged("a chunk does not have the " + length + " bytes that it claims");
        }
        return ByteBuffer.wrap(bytes).order(((OrderedDataType) dataset.getDataType()).getByteOrder());
    }

    private static byte[] inflate(byte[] packed, int most) throws IOException {
        try (InputStream unpacked = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            byte[] bytes = unpacked.readNBytes(most);
            if (unpacked.read() >= 0) {
                throw Failures.damaged("a chunk decompresses past the size that it claims");
            }
            return bytes;
        }
    }

    private static int fromEnd(int[] dimensions, int place) {
        return place < dimensions.length ? dimensions[dimensions.length - 1 - place] : 1;
    }

    /** HDF5 lists the indices in reverse. */
    private static int[] corner(int rank, int... indices) {
        int[] corner = new int[rank];
        Arrays.setAll(corner, axis -> rank - 1 - axis < indices.length ? indices[rank - 1 - axis] : 0);
        return corner;
    }

    private static NumberType numberType(DataType type) {
        char kind = type instanceof FixedPoint integer ? (integer.isSigned() ? 'i' : 'u') : '?';
        return NumberType.of(type instanceof FloatingPoint ? 'f' : kind, type.getSize());
    }
}
