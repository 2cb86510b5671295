package org.quadrix.openblas;

import org.quadrix.kernel.Block;
import org.quadrix.kernel.Kernel;

/**
 * Runs the kernel once on small matrices. That shows that the libraries work, takes their linking out of the first
 * solve, and loads the classes that a solve still needs after this bundle has been uninstalled.
 */
final class Rehearsal {
    private static final int ORDER = 8;

    private Rehearsal() {}

    static void run(Kernel kernel) {
        Block square = Block.zeros(ORDER, ORDER);
        kernel.multiply(1, sample(), false, sample(), true, 0, square);
        int[] pivots = new int[ORDER];
        Block inverse = sample();
        boolean working = kernel.lu(square, pivots);
        kernel.luSolve(square, pivots, false, inverse);
        kernel.qr(sample(), new double[ORDER]);
        kernel.gram(sample(), sample());
        kernel.solveUpper(sample(), false, sample());
        working &= kernel.symmetricEigen(sample(), new double[ORDER], true)
                && kernel.svd(sample(), new double[ORDER], sample(), sample())
                && kernel.schur(sample(), sample(), Block.zeros(ORDER, 2))
                && kernel.qz(sample(), sample(), sample(), sample(), Block.zeros(ORDER, 3));
        if (!working || !(Math.abs(inverse.data()[inverse.index(3, 3)] - 0.25) < 1e-14)) {
            throw new LinkageError("OpenBLAS gives wrong results on this processor");
        }
    }

    /** diag(1, 2, 3, …). */
    private static Block sample() {
        Block block = Block.zeros(ORDER, ORDER);
        for (int at = 0; at < ORDER; at++) {
            block.data()[block.index(at, at)] = at + 1;
        }
        return block;
    }
}
