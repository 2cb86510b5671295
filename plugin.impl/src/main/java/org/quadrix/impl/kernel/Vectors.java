package org.quadrix.impl.kernel;

import org.quadrix.kernel.Block;

/**
 * The inner loops of the portable kernel. The JIT turns a loop into vector instructions only if all its arrays share
 * one index, so the kernel unpacks its operands into an array for each column or row.
 */
final class Vectors {
    private Vectors() {}

    /** The rows of a block, as new arrays. */
    static double[][] rows(Block block) {
        double[][] rows = new double[block.rows()][block.columns()];
        for (int row = 0; row < rows.length; row++) {
            gather(block.data(), block.index(row, 0), block.stride(), rows[row], block.columns());
        }
        return rows;
    }

    static void setRows(Block block, double[][] rows) {
        for (int row = 0; row < block.rows(); row++) {
            scatter(rows[row], block.columns(), block.data(), block.index(row, 0), block.stride());
        }
    }

    /** Copies entries that lie a step apart to the front of an array. */
    static void gather(double[] source, int start, int step, double[] target, int count) {
        if (step == 1) {
            System.arraycopy(source, start, target, 0, count);
        } else {
            for (int at = 0; at < count; at++) {
                target[at] = source[start + at * step];
            }
        }
    }

    /** The reverse of {@link #gather}. */
    static void scatter(double[] source, int count, double[] target, int start, int step) {
        if (step == 1) {
            System.arraycopy(source, 0, target, start, count);
        } else {
            for (int at = 0; at < count; at++) {
                target[start + at * step] = source[at];
            }
        }
    }

    /** Adds weights[k]·sources[k] for each k from first to last, exclusive, on a range of entries. */
    static void addCombination(
            double[] target, int from, int to, double[][] sources, double[] weights, int first, int last) {
        int at = first;
        for (; at + 3 < last; at += 4) {
            if (weights[at] != 0 || weights[at + 1] != 0 || weights[at + 2] != 0 || weights[at + 3] != 0) {
                addFour(target, from, to, sources, weights, at);
            }
        }
        for (; at < last; at++) {
            addMultiple(target, from, to, sources[at], weights[at]);
        }
    }

    private static void addFour(double[] target, int from, int to, double[][] sources, double[] weights, int start) {
        double[] first = sources[start];
        double[] second = sources[start + 1];
        double[] third = sources[start + 2];
        double[] fourth = sources[start + 3];
        double firstWeight = weights[start];
        double secondWeight = weights[start + 1];
        double thirdWeight = weights[start + 2];
        double fourthWeight = weights[start + 3];
        for (int at = from; at < to; at++) {
            target[at] += (first[at] * firstWeight + second[at] * secondWeight)
                    + (third[at] * thirdWeight + fourth[at] * fourthWeight);
        }
    }

    static void addMultiple(double[] target, int from, int to, double[] source, double weight) {
        for (int at = from; at < to; at++) {
            target[at] += weight * source[at];
        }
    }

    static void divide(double[] target, int from, int to, double divisor) {
        for (int at = from; at < to; at++) {
            target[at] /= divisor;
        }
    }

    /** The inner product of two runs of entries. */
    static double dot(double[] x, int startX, double[] y, int startY, int count) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int at = 0;
        for (; at < count - 3; at += 4) {
            first += x[startX + at] * y[startY + at];
            second += x[startX + at + 1] * y[startY + at + 1];
            third += x[startX + at + 2] * y[startY + at + 2];
            fourth += x[startX + at + 3] * y[startY + at + 3];
        }
        for (; at < count; at++) {
            first += x[startX + at] * y[startY + at];
        }
        return (first + second) + (third + fourth);
    }

    /** The largest magnitude in a block. */
    static double largest(Block block) {
        double largest = 0;
        for (int column = 0; column < block.columns(); column++) {
            for (int at = block.index(0, column); at < block.index(block.rows(), column); at++) {
                largest = Math.max(largest, Math.abs(block.data()[at]));
            }
        }
        return largest;
    }

    /** Multiplies a block by a factor; by 0, whatever it held. */
    static void scale(Block block, double factor) {
        double[] data = block.data();
        for (int column = 0; column < block.columns() && factor != 1; column++) {
            int end = block.index(block.rows(), column);
            for (int at = block.index(0, column); at < end; at++) {
                data[at] = factor == 0 ? 0 : factor * data[at];
            }
        }
    }

    /** Scales a block exactly so that its largest entry is near 1, and returns the factor that undoes this. */
    static double normalize(Block block) {
        double largest = largest(block);
        int exponent = largest == 0 ? 0 : Math.getExponent(largest);
        scale(block, Math.scalb(1.0, -exponent));
        return Math.scalb(1.0, exponent);
    }
}
