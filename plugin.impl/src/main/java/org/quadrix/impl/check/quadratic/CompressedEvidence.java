package org.quadrix.impl.check.quadratic;

import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexUtils;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.markov.QueueBlocks;
import org.quadrix.impl.spectrum.Annulus;
import org.quadrix.impl.spectrum.GapEstimate;
import org.quadrix.impl.spectrum.Roots;
import org.quadrix.impl.structure.NestedMatrices;
import org.quadrix.impl.structure.polynomial.Factors;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.impl.structure.polynomial.StoredSolution;
import org.quadrix.impl.work.Workers;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;

/**
 * Evidence from products and solves. The residual is taken with the user's matrices as they are. The solves use the
 * order in which X is stored, since the coefficients have a narrow band there.
 */
final class CompressedEvidence implements Evidence {
    /** Ritz values whose moduli are this close cannot be told apart. */
    private static final double TIED = 1e-10;

    /** A direction away from the real axis, and from the roots of unity that a periodic queue has. */
    private static final double ANGLE = 2;

    private final QuadraticEquation equation;
    private final Operator residual;
    private final StoredSolution stored;
    private final Factors factors;

    /** The radius of a circle that splits the roots: 1 for a queue, and otherwise known once they have been estimated. */
    private double radius = 1;

    CompressedEvidence(QuadraticEquation equation, Matrix solution) {
        this.equation = equation;
        stored = StoredSolution.of(equation, solution);
        factors = stored.factors();
        var forms = new NestedMatrices();
        residual = residual(
                forms.operator(equation.a()),
                forms.operator(equation.b()),
                forms.operator(equation.c()),
                forms.operator(solution));
    }

    private static Operator residual(Operator a, Operator b, Operator c, Operator x) {
        return Operator.of(
                x.rows(),
                x.rows(),
                block -> {
                    Dense once = x.times(block);
                    return a.times(x.times(once)).add(1, b.times(once)).add(1, c.times(block));
                },
                block -> x.transposeTimes(
                                x.transposeTimes(a.transposeTimes(block)).add(1, b.transposeTimes(block)))
                        .add(1, c.transposeTimes(block)));
    }

    @Override
    public Norms norms() {
        var estimates = Workers.both(residual::normEstimate, factors.x()::normEstimate);
        Polynomial given = stored.polynomial();
        return new Norms(
                estimates.first(),
                estimates.second(),
                given.a().normBound(),
                given.b().normBound(),
                given.c().normBound());
    }

    @Override
    public Operands operands() {
        Polynomial given = stored.polynomial();
        return new Operands(
                given.a(),
                given.b(),
                given.c(),
                factors.x(),
                factors.leftInverse(ComplexUtils.polar2Complex(radius, ANGLE)));
    }

    @Override
    public Optional<QueueCertificate> queue() {
        Polynomial given = stored.polynomial();
        return QueueBlocks.recognize(equation, given.a(), given.b(), given.c(), stored.ordering())
                .map(rates -> {
                    var signed = new Factors(new Polynomial(rates.up(), rates.local(), rates.down()), factors.x());
                    return new QueueCertificate(
                            rates.up(), rates.local(), factors.x(), signed::leftInverse, rates.isCertain());
                });
    }

    /** X has the smallest roots if the two next to the gap are apart, or are one multiple root that rounding has split. */
    @Override
    public Finding roots() {
        GapEstimate estimate = GapEstimate.of(factors);
        Annulus gap = estimate.gap();
        radius = gap.radius();
        Complex inner = estimate.largestInner();
        Complex outer = estimate.smallestOuter();
        double distance = Math.min(
                inner.subtract(outer).norm(), inner.conjugate().subtract(outer).norm());
        boolean minimal = gap.inner() < (1 - TIED) * gap.outer() || distance <= Roots.BLURRED * gap.inner();
        return new Finding(minimal, (minimal ? "Arnoldi's method, by which " : "") + gap.describe());
    }
}
