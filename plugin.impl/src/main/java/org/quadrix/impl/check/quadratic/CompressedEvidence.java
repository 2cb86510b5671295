package org.quadrix.impl.check.quadratic;

import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexUtils;
import org.quadrix.impl.dense.ComplexDense;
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

    /** Enough for the order of magnitude, even of an error of rank one. */
    private static final int PROBES = 2;

    /** Points this factor apart see each gap to within a digit. */
    private static final double SPACING = 20;

    private final Optional<QueueBlocks> rates;
    private final Operator residual;
    private final Operator storedResidual;
    private final StoredSolution stored;
    private final Factors factors;

    /** The ring between the roots, and the angle at which they come nearest: as for a queue, until they have been estimated. */
    private Annulus gap = Annulus.UNIT_CIRCLE;

    private double meeting;

    /** The relative distance of the two roots at the gap. A queue's error moves its roots by its own size, so it needs none. */
    private double apart = 1;

    CompressedEvidence(QuadraticEquation equation, Matrix solution) {

        stored = StoredSolution.of(equation, solution);
        Polynomial given = stored.polynomial();
        rates = QueueBlocks.recognize(equation, given.a(), given.b(), given.c(), stored.ordering());
        factors = new Factors(
                rates.map(queue -> new Polynomial(queue.up(), queue.withoutExcess(), queue.down()))
                        .orElse(given),
                stored.factors().x());
        var forms = new NestedMatrices();
        Polynomial meant = factors.polynomial();
        storedResidual = residual(meant.a(), meant.b(), meant.c(), factors.x());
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

    /**
     * The Newton step is −(λA + M)⁻¹·Res on the eigenvector of X for λ. One z in the place of every λ sees stiffness, but not
     * a narrow gap. For that, z approaches the place where the roots meet, and (zI − X)⁻¹ picks out the modes near it.
     */
    @Override
    public double error(double allowed) {
        Dense probes = Dense.random(residual.rows(), PROBES, 0);
        double size = factors.x().times(probes).normFrobenius() + Double.MIN_NORMAL;
        double error = step(ComplexUtils.polar2Complex(gap.radius(), ANGLE), ComplexDense.of(probes)) / size;
        double nearest = Math.max(gap.width(), 4 * allowed);
        // No solve resolves a smaller distance, but the error grows in step as the gap narrows further.
        double narrowing = Math.max(1, nearest / apart);
        // A gap magnifies the error by about its reciprocal, so a wider one than this does no harm.
        double widest = Math.min(1, SPACING * error / allowed);
        for (double distance = nearest; distance / narrowing < widest; distance *= SPACING, narrowing = 1) {
            Complex point = ComplexUtils.polar2Complex(gap.radius(), meeting + distance);
            ComplexDense near = factors.rightInverse(point).apply(ComplexDense.of(probes));
            error = Math.max(error, narrowing * distance * gap.radius() * step(point, near) / size);
        }
        return error;
    }

    private double step(Complex point, ComplexDense block) {
        ComplexDense step = factors.leftInverse(point).apply(block.map(storedResidual::times));
        return Math.hypot(step.real().normFrobenius(), step.imaginary().normFrobenius());
    }

    @Override
    public Optional<QueueCertificate> queue() {
        return rates.map(queue ->
                new QueueCertificate(queue.up(), queue.local(), factors.x(), factors::leftInverse, queue.isCertain()));
    }

    /** X has the smallest roots if the two next to the gap are apart, or are one multiple root that rounding has split. */
    @Override
    public Finding roots() {
        GapEstimate estimate = GapEstimate.of(factors);
        gap = estimate.gap();
        meeting = estimate.largestInner().getArgument();
        Complex inner = estimate.largestInner();
        Complex outer = estimate.smallestOuter();
        double distance = Math.min(
                inner.subtract(outer).norm(), inner.conjugate().subtract(outer).norm());
        apart = Math.max(TIED, distance / gap.radius());
        boolean minimal = gap.inner() < (1 - TIED) * gap.outer() || distance <= Roots.BLURRED * gap.inner();
        return new Finding(minimal, (minimal ? "Arnoldi's method, by which " : "") + gap.describe());
    }
}
