package org.quadrix.impl.check.quadratic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.Extended;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.markov.SparseQueue;
import org.quadrix.impl.solve.Workspace;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.spectrum.Annulus;
import org.quadrix.impl.spectrum.Roots;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.polynomial.NewtonStep;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;

/** Evidence from all entries. The roots that X lacks are those of λA + M, with M = AX + B. */
final class DenseEvidence implements Evidence {

    /** Above this order, singular values would cost more than the rest of the check. */
    private static final int LARGEST_EXACT_NORM = 100;

    /** Powers up to 2¹⁶ show a gap of about 1e-4, and more of them would cost as much as all roots. */
    private static final int MOST_SQUARINGS = 16;

    private final Dense a;
    private final Dense b;
    private final Dense c;
    private final Dense x;
    private final Dense m;
    private final Optional<SparseQueue> rates;

    DenseEvidence(QuadraticEquation equation, Matrix solution) {
        Workspace.CHECK.require(equation.order());
        double sign = equation.b().entry(0, 0) > 0 ? -1 : 1;
        a = Matrices.toDense(equation.a()).scale(sign);
        b = Matrices.toDense(equation.b()).scale(sign);
        c = Matrices.toDense(equation.c()).scale(sign);
        x = Matrices.toDense(solution);
        m = b.copy().addProduct(1, a, x);
        rates = SparseQueue.of(Sparse.of(a), Sparse.of(b), Sparse.of(c));
    }

    @Override
    public Norms norms() {
        return new Norms(norm(c.copy().addProduct(1, m, x)), norm(x), norm(a), norm(b), norm(c));
    }

    private static double norm(Dense matrix) {
        return matrix.rows() <= LARGEST_EXACT_NORM && matrix.isFinite() ? matrix.norm2() : matrix.normEstimate();
    }

    /** A queue's diagonal follows from its other rates, which may have digits that the stored diagonal lacks. */
    @Override
    public double error(double allowed) {
        Extended exact = Extended.of(b);
        if (rates.isPresent()) {
            Dense all = Dense.beside(a, b, c, rates.get().leaks()).transpose();
            Dense excess = Extended.transposeProduct(
                            all, Dense.zeros(all.rows(), 1).fill(1))
                    .rounded();
            exact = exact.plus(-1, Dense.diagonal(excess.toArray()));
        }
        double step = NewtonStep.of(a, exact, c, x).normFrobenius();
        return step == 0 ? 0 : step / x.normFrobenius();
    }

    @Override
    public Optional<QueueCertificate> queue() {
        return rates.map(queue ->
                new QueueCertificate(a, b, x, point -> Lu.overwriting(m.copy().add(point, a))::solve, true));
    }

    @Override
    public Finding roots() {
        return roots(a, m, x);
    }

    static Finding roots(Dense a, Dense m, Dense x) {
        if (powersVanish(x.copy(), Lu.of(m).solve(a))) {
            return new Finding(true, "the powers of X and of (AX + B)⁻¹A, which show that X has the smallest roots");
        }
        List<Complex> inner = Eigen.valuesOf(x);
        List<Complex> outer = Eigen.valuesOf(m.scaled(-1), a);
        var gap = new Annulus(
                inner.stream().mapToDouble(Complex::norm).max().orElseThrow(),
                outer.stream().mapToDouble(Complex::norm).min().orElseThrow());
        List<Complex> all = new ArrayList<>(inner);
        all.addAll(outer);
        Roots roots = Roots.of(all);
        if (gap.inner() < gap.outer() && !roots.isTied()) {
            return new Finding(true, "all roots, of which X has the smallest");
        }
        return gap.inner() <= (1 + Roots.BLURRED) * gap.outer() && roots.meetInOneRoot()
                ? new Finding(true, "all roots, of which X has the smallest; roots n and n + 1 are one multiple root")
                : new Finding(false, gap.describe());
    }

    /** A product of the norms of equal powers below 1 bounds the product of the spectral radii. */
    private static boolean powersVanish(Dense x, Dense inverseRoots) {
        Dense inner = x;
        Dense outer = inverseRoots;
        for (int count = 0; count < MOST_SQUARINGS; count++) {
            double innerNorm = inner.norm1();
            double product = innerNorm * outer.norm1();
            if (product < 0.5 || !Double.isFinite(product)) {
                return product < 0.5;
            }
            // Only the product is bounded, so one factor takes all the growth.
            inner = inner.scale(1 / innerNorm).times(inner);
            outer = outer.scale(innerNorm).times(outer);
        }
        return false;
    }
}
