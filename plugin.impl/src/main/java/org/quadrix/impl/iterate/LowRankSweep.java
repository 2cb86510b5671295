package org.quadrix.impl.iterate;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Shift;

/**
 * Finds X·B for the Lyapunov equation of {@link Sweeps} where W = F·P·Fᵀ has low rank. The ADI iteration on F then gives X as a
 * sum of ZPZᵀ, and what it leaves of F is the factor of its residual: Li and White, <i>Low rank solution of Lyapunov equations</i>.
 */
public final class LowRankSweep {
    private LowRankSweep() {}

    /**
     * Runs the sweep; empty if the loop is unstable or too lightly damped.
     *
     * @param earlier the sweeps of a loop like this one, whose sample of the states that B reaches shows what is left of X·B
     * @param accuracy the relative error that may be left
     */
    public static Optional<Sweeps.Result> run(
            Dynamics loop, Dense f, Dense p, Dense b, Sweeps.Result earlier, double accuracy) {
        Dynamics adjoint = loop.transposed();
        Dense rest = adjoint.consistentSides(f).copy();
        double length = rest.normFrobenius();
        double reach = rest.transposeTimes(earlier.reached()).normFrobenius();
        DoubleSupplier left = () -> Math.max(
                rest.normFrobenius() / length,
                rest.transposeTimes(earlier.reached()).normFrobenius() / reach);
        BooleanSupplier done = () -> left.getAsDouble() <= Math.sqrt(accuracy);
        Dense product = Dense.zeros(b.rows(), b.columns());
        Adi adi = new Adi(loop.stepsPerShift(), done);
        try {
            while (!done.getAsBoolean()) {
                if (!adi.continues(rest.normFrobenius(), Sweeps.MOST_STEPS)) {
                    return Optional.empty();
                }
                adi.shrink(
                        adjoint,
                        rest,
                        (resolvent, solved) -> resolvent
                                .increments(solved)
                                .forEach(z -> product.addProduct(1, z, p.times(z.transposeTimes(b)))));
            }
        } catch (SingularException unstableEigenvalue) {
            return Optional.empty();
        }
        List<Shift> shifts = Sweeps.slowestFirst(Stream.concat(earlier.shifts().stream(), adi.shifts().stream()));
        return Optional.of(new Sweeps.Result(product, accuracy, shifts, earlier.reached(), earlier.probes()));
    }
}
