package org.quadrix.impl.control;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.descriptor.DescriptorEquation;
import org.quadrix.impl.riccati.Answer;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.impl.work.Heap;
import org.quadrix.matrix.DenseMatrix;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;

/**
 * What one measurement does to a discrete filter whose prior covariance is X.
 *
 * @param gain M = XCᵀ(CXCᵀ + V)⁻¹
 * @param posterior Z = X − MCX, if X is there
 */
public record MeasurementUpdate(Matrix gain, @Nullable Matrix posterior) {
    /** The notice of a filter for which the update is not {@link #isPractical}. */
    public static final String LEFT_OUT = "There are too many measurements for the dense measurement-update gain M, so"
            + " it and the posterior covariance Z are left out. The predictor gain L is complete.";

    /** The n×p matrices that are held at once: Cᵀ, XCᵀ, M and their copies in the result. */
    private static final int PANELS = 7;

    /** Whether there are few enough measurements for M, which is dense. */
    public static boolean isPractical(RiccatiCoefficients dual) {
        return dual.inputs() <= DenseLimits.PRACTICAL && Heap.holds((double) PANELS * dual.states() * dual.inputs());
    }

    /** The update of the filter with this dual equation, in which B is Cᵀ and R is V, from that equation's answer. */
    public static MeasurementUpdate of(RiccatiCoefficients equation, Answer dual) {
        NestedMatrices forms = new NestedMatrices();
        Operator sensors = forms.operator(equation.b());
        Dense v = Matrices.toDense(equation.r());
        Matrix x = dual.x();
        Dense seen = x == null
                ? Objects.requireNonNull(dual.cost())
                : forms.operator(x).times(Matrices.toDense(equation.b()));
        if (dual.report().index() > 0) {
            return ofDescriptor(DescriptorEquation.of(RiccatiForm.of(equation)).orElseThrow(), seen, x);
        }
        Dense innovation = sensors.transposeTimes(seen).add(1, v).symmetrize();
        Dense m = Lu.overwriting(innovation).solve(seen.transpose()).transpose();
        if (x == null) {
            return new MeasurementUpdate(Matrices.toMatrix(m), null);
        }
        return new MeasurementUpdate(
                Matrices.toMatrix(m),
                x instanceof DenseMatrix
                        ? joseph(Matrices.toDense(x), m, sensors, v)
                        : x.plus(Matrices.toMatrix(new LowRank(m.scaled(-1), seen))));
    }

    /**
     * Where E is singular, the noise of an algebraic equation reaches the states and the measurements within the step. M takes
     * that in. X and Z are the covariances of the differential part alone.
     */
    private static MeasurementUpdate ofDescriptor(DescriptorEquation dual, Dense seen, @Nullable Matrix x) {
        Dense sensors = Matrices.toDense(dual.form().matrices().b());
        Lu innovation = Lu.overwriting(
                sensors.transposeTimes(seen).add(1, dual.inputWeight()).symmetrize());
        Dense direct = dual.splitting().polynomial(dual.crossWeight(), true).get(0);
        return new MeasurementUpdate(
                Matrices.toMatrix(innovation.solveRight(direct.add(1, seen))),
                x == null
                        ? null
                        : x.plus(Matrices.toMatrix(
                                new LowRank(innovation.solveRight(seen).scale(-1), seen))));
    }

    /** Z = (I − MC)·X·(I − MC)ᵀ + MVMᵀ, which stays accurate and semidefinite when a measurement is nearly exact. */
    private static Matrix joseph(Dense x, Dense m, Operator sensors, Dense v) {
        Dense rest = sensors.times(m.transpose()).scale(-1).addToDiagonal(1);
        return Matrices.toMatrix(rest.transposeTimes(x.times(rest))
                .add(1, m.times(v).timesTranspose(m))
                .symmetrize());
    }
}
