package org.quadrix.impl.control;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Factorization;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Pencil;

/**
 * The motion of a large, stiff loop by Alexander's three-stage implicit Runge–Kutta method (1977), which is of order 3 and
 * L-stable. Once the fast modes have died out it takes longer steps, and a spline gives the samples between them.
 */
final class ImplicitMotion {
    /** The root γ of 6γ³ − 18γ² + 9γ − 1 that makes it so. */
    private static final double DIAGONAL = 0.435866521508459;

    /** A longer step costs a factorization, so it is this many times longer. */
    private static final int LONGER = 4;

    /** The (λh)² of a state that bends this little leaves the longer step an error of 3e-4 in each time constant. */
    private static final double STRAIGHT = 3e-3;

    private final Pencil loop;
    private final Coefficient e;
    private final double interval;

    /** The motion of E·x' = (A + feedback)·x, for samples this far apart. */
    ImplicitMotion(Coefficient a, Coefficient e, LowRank feedback, double interval) {
        this.e = e;
        this.interval = interval;
        loop = Pencil.of(a, e).plus(feedback);
    }

    /** The signals of the start and of so many samples after it, side by side. */
    Dense samples(Dense start, int count, Operator signals) {
        List<Integer> places = new ArrayList<>(List.of(0));
        List<Dense> values = new ArrayList<>(List.of(signals.times(start)));
        int stride = 1;
        UnaryOperator<Dense> step = step(stride);
        Dense state = start;
        Dense lastMove = start;
        for (int place = 0; place < count; ) {
            place += stride;
            Dense next = step.apply(state);
            Dense move = next.minus(state);
            places.add(place);
            values.add(signals.times(next));
            double bend = move.minus(lastMove).normFrobenius();
            if (bend <= STRAIGHT * next.normFrobenius() && LONGER * stride <= place && place < count) {
                stride *= LONGER;
                step = step(stride);
            }
            state = next;
            lastMove = move;
        }
        return interpolated(places.stream().mapToDouble(place -> place).toArray(), Dense.beside(values), count);
    }

    /** With P = (E − γh·A_c)⁻¹E, a step of length h is the c₁P + c₂P² + c₃P³ that agrees best with the exponential. */
    private UnaryOperator<Dense> step(int stride) {
        double shift = 1 / (DIAGONAL * stride * interval);
        double third = (0.5 / DIAGONAL - 2) / DIAGONAL + 1;
        double second = 1 / DIAGONAL - 1 - 2 * third;
        Factorization shifted = loop.factor(shift);
        UnaryOperator<Dense> stage = x -> shifted.solve(e.times(x)).scale(-shift);
        return x -> stage.apply(
                stage.apply(stage.apply(x).scale(third).add(second, x)).add(1 - second - third, x));
    }

    private static Dense interpolated(double[] places, Dense values, int count) {
        List<PolynomialSplineFunction> curves = IntStream.range(0, values.rows())
                .mapToObj(signal -> new SplineInterpolator()
                        .interpolate(places, values.rowRange(signal, signal + 1).toArray()))
                .toList();
        return Dense.of(
                values.rows(), count + 1, (signal, place) -> curves.get(signal).value(place));
    }
}
