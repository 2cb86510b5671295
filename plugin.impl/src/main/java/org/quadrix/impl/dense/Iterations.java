package org.quadrix.impl.dense;

import java.util.function.Predicate;
import org.quadrix.impl.work.Workers;
import org.quadrix.kernel.Kernel;
import org.quadrix.solve.NotConvergedException;

/** Guards the kernel's iterative operations, which need finite input and may fail. */
final class Iterations {
    private Iterations() {}

    /** Runs an operation on these inputs, unless they are empty. */
    static void run(String name, Predicate<Kernel> operation, Dense... inputs) {
        for (Dense input : inputs) {
            if (!input.isFinite()) {
                throw new NotConvergedException(
                        "The computation overflowed before " + name + " of a " + input + " matrix.", Double.NaN);
            }
        }
        if (!inputs[0].isEmpty() && !operation.test(Workers.kernel())) {
            throw new NotConvergedException(
                    "The iteration for " + name + " of a " + inputs[0] + " matrix did not converge.", Double.NaN);
        }
    }
}
