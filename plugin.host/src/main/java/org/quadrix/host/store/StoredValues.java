package org.quadrix.host.store;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.Function;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/** The run of values in a solution file. It holds one part at a time, so reading it in order is fastest. */
final class StoredValues {
    private final Function<String, Matrix> variables;
    private final long[] starts;
    private final double[] checksums;
    private int current = -1;
    private DoubleBuffer part = DoubleBuffer.allocate(0);

    /** The checksums are the table's and then each part's, or none. */
    StoredValues(int[] partLengths, double[] checksums, Function<String, Matrix> variables) {
        if (checksums.length != 0 && checksums.length != partLengths.length + 1) {
            throw new InvalidInputException(Layout.CHECKSUMS + " does not have one entry more than there are parts.");
        }
        this.checksums = checksums;
        this.variables = variables;
        this.starts = new long[partLengths.length + 1];
        for (int index = 0; index < partLengths.length; index++) {
            if (partLengths[index] == 0) {
                throw new InvalidInputException(Layout.PART_LENGTHS + " lists an empty part.");
            }
            starts[index + 1] = starts[index] + partLengths[index];
        }
    }

    long length() {
        return starts[starts.length - 1];
    }

    /** A stretch that lies within {@link #length()}. */
    double[] read(long offset, int count) {
        // The array grows with the parts that prove to exist, so a false count cannot exhaust the memory.
        double[] values = new double[0];
        int filled = 0;
        while (filled < count) {
            int found = Arrays.binarySearch(starts, offset + filled);
            load(found >= 0 ? found : -found - 2);
            int from = (int) (offset + filled - starts[current]);
            int taken = Math.min(count - filled, part.limit() - from);
            if (filled + taken > values.length) {
                values = Arrays.copyOf(values, (int) Math.min(count, 4L * (filled + taken)));
            }
            part.get(from, values, filled, taken);
            filled += taken;
        }
        return values;
    }

    private void load(int index) {
        if (index != current) {
            String name = Layout.part(index);
            Matrix stored = variables.apply(name);
            long expected = starts[index + 1] - starts[index];
            if ((long) stored.rows() * stored.columns() != expected) {
                throw new InvalidInputException(name + " should hold " + expected + " values, but is " + stored.rows()
                        + "x" + stored.columns() + ".");
            }
            part = stored.requireFinite(name).toDense().values();
            if (checksums.length > 0) {
                new Checksum().add(part).require(checksums[index + 1], name);
            }
            current = index;
        }
    }
}
