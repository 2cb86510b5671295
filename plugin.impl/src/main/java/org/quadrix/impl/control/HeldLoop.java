package org.quadrix.impl.control;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.impl.check.riccati.BalancedLoop;
import org.quadrix.impl.dense.Balancing;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.descriptor.FinitePart;
import org.quadrix.impl.equation.descriptor.Splitting;
import org.quadrix.impl.iterate.InputSpace;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Projection;
import org.quadrix.solve.NotConvergedException;

/**
 * Tests a gain that was designed by Tustin's rule on the real plant, which the hold samples exactly. The rule folds the
 * whole frequency axis onto the unit circle, so its model is wrong about every mode near or beyond the Nyquist frequency.
 *
 * <p>A large plant is projected on the space that its inputs reach, since feedback moves no other mode. For a filter, that is
 * the space of the dual plant.
 *
 * @param a the continuous A, times the period
 * @param e the continuous E
 * @param feedback B·K times the period, or for a filter the transpose of L·C
 */
public record HeldLoop(Dense a, Dense e, Dense feedback) {

    /** Throws unless a regulator of the sampled plant, or the dual of its filter, leaves the real plant stable. */
    public static void requireStable(StateSpace plant, Regulator design, boolean filter) {
        boolean small = plant.states() <= DenseLimits.QUICK || design.report().index() > 0;
        HeldLoop loop = small ? whole(plant.unsampled(), design, filter, plant.period()) : projected(design);
        List<Complex> poles = Eigen.valuesOf(filter ? loop.ofFilter() : loop.ofRegulator());
        // The projection of a plant that is not dissipative can have unstable modes of its own, under either rule.
        long spurious =
                small ? 0 : unstable(Eigen.valuesOf(loop.pencil(0.5).add(-1, loop.feedback), loop.pencil(-0.5)));
        if (unstable(poles) > spurious) {
            throw new NotConvergedException(
                    String.format(
                            Locale.ROOT,
                            "The gain from Tustin's rule destabilizes %s behind a hold: the loop has the spectral radius %.3g."
                                    + " The rule is wrong about modes near or beyond the Nyquist frequency, here %.3g rad/s."
                                    + " Sample faster, or by a zero-order hold (without --tustin).",
                            filter ? "the estimate of the plant" : "the plant",
                            poles.stream().mapToDouble(Complex::norm).max().orElseThrow(),
                            Math.PI / plant.period()),
                    Double.NaN);
        }
    }

    private static long unstable(List<Complex> poles) {
        return poles.stream()
                .filter(pole -> !(pole.norm() < 1 - poles.size() * Math.ulp(1.0)))
                .count();
    }

    private static HeldLoop whole(StateSpace plant, Regulator design, boolean filter, double period) {
        Dense a = Matrices.toDense(plant.a()).scale(period);
        Dense e = plant.e().map(Matrices::toDense).orElseGet(() -> Dense.identity(plant.states()));
        Dense feedback = Matrices.toDense(design.equation().b()).times(Matrices.toDense(design.gain()));
        if (design.report().index() > 0) {
            // The sampled plant has the equations of the differential part in the rows of its states.
            FinitePart finite = Splitting.of(plant.a(), plant.e().orElseThrow()).finitePart();
            a = finite.a().scaled(period);
            e = Dense.identity(a.rows());
            feedback = (filter ? feedback.transpose() : feedback)
                    .selectRows(finite.states())
                    .times(finite.t());
            feedback = filter ? feedback.transpose() : feedback;
        }
        return filter ? new HeldLoop(a.transpose(), e.transpose(), feedback) : new HeldLoop(a, e, feedback);
    }

    /** The delta form of Tustin's model is (TA, E − TA/2). */
    private static HeldLoop projected(Regulator design) {
        RiccatiForm form = RiccatiForm.of(design.equation());
        BalancedLoop loop = BalancedLoop.of(form, design.gain(), design.x().orElse(null));
        Operator b = new NestedMatrices().operator(form.matrices().b());
        InputSpace space = new InputSpace(loop.system(), b, Coefficient.zero(form.states()), 1);
        Projection small = space.projection();
        Dynamics closed = loop.dynamics().forColumns(1);
        boolean growing = true;
        while (growing && !space.hasSeenAll() && small.order() < DenseLimits.QUICK) {
            growing = space.grow(closed);
        }
        return new HeldLoop(
                small.a(), small.e().plus(small.a().scaled(0.5)), small.a().minus(small.of(closed::times)));
    }

    private Dense pencil(double share) {
        return e.plus(a.scaled(share));
    }

    /** The exact step under u = −K·x, held over the period. */
    private Dense ofRegulator() {
        UnaryOperator<Dense> mass = Balancing.inverse(e);
        ZeroOrderHold step = ZeroOrderHold.of(mass.apply(a), mass.apply(feedback), null, 1);
        return step.transition().minus(step.inputs());
    }

    /** The exact step of the error of an estimate, with the correction (E − TA/2)⁻¹L·(y − Cz). */
    private Dense ofFilter() {
        Dense rate = Balancing.inverse(e.transpose()).apply(a.transpose());
        return ZeroOrderHold.of(rate, Dense.zeros(a.rows(), 0), null, 1)
                .transition()
                .minus(Balancing.inverse(pencil(-0.5).transpose()).apply(feedback.transpose()));
    }
}
