package org.quadrix.openblas.jni;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dge_trans;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Pointer;
import org.quadrix.kernel.Block;
import org.quadrix.solve.LimitExceededException;

/**
 * Off-heap memory for the operands of one native call. Java 17 cannot lend a heap array to native code, so they are
 * copied in and out. Every operand is aligned alike, which keeps the results repeatable.
 */
final class Scratch implements AutoCloseable {
    /** Address space that is kept from call to call. Only the pages that a call touches become resident. */
    private static final int KEPT_BYTES = 16 << 20;

    private static final int ALIGNMENT = 64;

    /** A copy off the heap takes as long to start as to move this many entries, so shorter columns are gathered first. */
    private static final int SHORT_COLUMN = 200;

    private static final int GATHERED_ENTRIES = 2048;

    private final ScratchPool pool;
    private final Region kept = new Region(KEPT_BYTES);
    private final List<Region> extra = new ArrayList<>();
    private final double[] gathered = new double[GATHERED_ENTRIES];

    Scratch(ScratchPool pool) {
        this.pool = pool;
    }

    /** A copy of a block. */
    Doubles in(Block block) {
        return out(block).holding(block);
    }

    /** Room for a block, with undefined entries. */
    Doubles out(Block block) {
        return out(block.rows(), block.columns());
    }

    /** Room for a matrix, with undefined entries. */
    Doubles out(int rows, int columns) {
        // Columns that lie a multiple of 1024 bytes apart compete for few cache sets.
        int stride = rows % 128 == 0 ? rows + 8 : rows;
        long bytes = (long) stride * columns * Double.BYTES;
        Region region = regionFor(bytes);
        return new Doubles(region, (int) (region.take(bytes) / Double.BYTES), rows, columns, stride);
    }

    /** A transposed copy. */
    Doubles transposed(Doubles matrix) {
        Doubles copy = out(matrix.columns, matrix.rows);
        matrix.transposeTo(copy);
        return copy;
    }

    /** Room for a vector. */
    Doubles doubles(long count) {
        return out((int) Math.min(count, Integer.MAX_VALUE), 1);
    }

    /** Room for integers. */
    Ints ints(int count) {
        Region region = regionFor((long) count * Integer.BYTES);
        return new Ints(region, region.take((long) count * Integer.BYTES));
    }

    /** A copy of integers. */
    Ints in(int[] values) {
        Ints copy = ints(values.length);
        copy.buffer.put(copy.start, values);
        return copy;
    }

    /** A copy of flags, as Fortran logicals. */
    Ints in(boolean[] flags) {
        Ints copy = ints(flags.length);
        for (int at = 0; at < flags.length; at++) {
            copy.buffer.put(copy.start + at, flags[at] ? 1 : 0);
        }
        return copy;
    }

    /** Ends the call: its operands are gone, and the kept memory goes back to the pool. */
    @Override
    public void close() {
        while (!extra.isEmpty()) {
            extra.remove(extra.size() - 1).free();
        }
        kept.used = kept.first;
        pool.giveBack(this);
    }

    /** Frees the kept memory, after which this scratch must not be used. */
    void free() {
        kept.free();
    }

    private Region regionFor(long bytes) {
        if (bytes <= kept.size - kept.used) {
            return kept;
        }
        Region region = new Region(bytes + ALIGNMENT);
        extra.add(region);
        return region;
    }

    /** One allocation, handed out from its front. */
    private static final class Region {
        private final Pointer memory;
        private final long size;
        private final long first;
        private final DoubleBuffer doubles;
        private final IntBuffer ints;
        private long used;

        Region(long size) {
            Pointer allocated = size <= Integer.MAX_VALUE ? Pointer.malloc(size) : null;
            if (allocated == null) {
                throw new LimitExceededException(
                        "OpenBLAS cannot get " + (size >> 20) + " MB in one piece for a dense matrix.");
            }
            ByteBuffer bytes = allocated.capacity(size).limit(size).asByteBuffer();
            this.memory = allocated;
            this.size = size;
            this.first = -allocated.address() & (ALIGNMENT - 1);
            this.doubles = bytes.asDoubleBuffer();
            this.ints = bytes.asIntBuffer();
            this.used = first;
        }

        /** The offset of the next bytes. */
        long take(long bytes) {
            long offset = used;
            used += (bytes + ALIGNMENT - 1) & -ALIGNMENT;
            return offset;
        }

        void free() {
            Pointer.free(memory);
        }
    }

    /** A column-major matrix off the heap. */
    final class Doubles extends DoublePointer {
        private final Region region;
        private final int start;
        private final int rows;
        private final int columns;
        private final int stride;

        private Doubles(Region region, int start, int rows, int columns, int stride) {
            this.address = region.memory.address() + (long) start * Double.BYTES;
            this.region = region;
            this.start = start;
            this.rows = rows;
            this.columns = columns;
            this.stride = stride;
        }

        int rows() {
            return rows;
        }

        int columns() {
            return columns;
        }

        int stride() {
            return stride;
        }

        double first() {
            return region.doubles.get(start);
        }

        Doubles part(int row, int column, int height, int width) {
            return new Doubles(region, start + row + column * stride, height, width, stride);
        }

        Doubles column(int column) {
            return part(0, column, rows, 1);
        }

        /** A row or a column. */
        Doubles line(int index, boolean isRow) {
            return isRow ? part(index, 0, 1, columns) : column(index);
        }

        /** The distance between the entries of a row or a column. */
        int step() {
            return columns == 1 ? 1 : stride;
        }

        /** The leading part of this room, filled with a copy of a block. The rest of those columns becomes undefined. */
        Doubles holding(Block block) {
            if (isPacked(block)) {
                region.doubles.put(start, block.data(), block.offset(), stride * block.columns());
            } else if (isGathered(block)) {
                gather(block);
            } else {
                for (int column = 0; column < block.columns(); column++) {
                    region.doubles.put(start + column * stride, block.data(), block.index(0, column), block.rows());
                }
            }
            return block.rows() == rows && block.columns() == columns
                    ? this
                    : part(0, 0, block.rows(), block.columns());
        }

        void copyTo(Block block) {
            if (isPacked(block)) {
                region.doubles.get(start, block.data(), block.offset(), stride * block.columns());
            } else if (isGathered(block)) {
                scatter(block);
            } else {
                for (int column = 0; column < block.columns(); column++) {
                    region.doubles.get(start + column * stride, block.data(), block.index(0, column), block.rows());
                }
            }
        }

        void transposeTo(Doubles target) {
            LAPACKE_dge_trans(LAPACK_COL_MAJOR, rows, columns, this, stride, target, target.stride);
        }

        void copyTo(double[] values, int count) {
            region.doubles.get(start, values, 0, count);
        }

        private void gather(Block block) {
            for (int first = 0; first < block.columns(); first += GATHERED_ENTRIES / stride) {
                int count = Math.min(GATHERED_ENTRIES / stride, block.columns() - first);
                for (int at = 0; at < count; at++) {
                    System.arraycopy(block.data(), block.index(0, first + at), gathered, at * stride, block.rows());
                }
                region.doubles.put(start + first * stride, gathered, 0, (count - 1) * stride + block.rows());
            }
        }

        private void scatter(Block block) {
            for (int first = 0; first < block.columns(); first += GATHERED_ENTRIES / stride) {
                int count = Math.min(GATHERED_ENTRIES / stride, block.columns() - first);
                region.doubles.get(start + first * stride, gathered, 0, (count - 1) * stride + block.rows());
                for (int at = 0; at < count; at++) {
                    System.arraycopy(gathered, at * stride, block.data(), block.index(0, first + at), block.rows());
                }
            }
        }

        private boolean isPacked(Block block) {
            return stride == block.rows() && block.stride() == stride;
        }

        private boolean isGathered(Block block) {
            return stride <= SHORT_COLUMN && block.columns() > 1;
        }
    }

    /** Integers off the heap. */
    static final class Ints extends IntPointer {
        private final IntBuffer buffer;
        private final int start;

        private Ints(Region region, long offset) {
            this.address = region.memory.address() + offset;
            this.buffer = region.ints;
            this.start = (int) (offset / Integer.BYTES);
        }

        void copyTo(int[] values) {
            buffer.get(start, values);
        }
    }
}
