package org.quadrix.impl.check.quadratic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.quadratic.Evidence.Norms;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.quadratic.Models;
import org.quadrix.impl.quadratic.dense.DenseQuadratic;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.Samples;
import org.quadrix.impl.structure.polynomial.Polynomial;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.quadratic.QuadraticEquation;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.Report;

/** Answers that no method has found, judged by both kinds of evidence. */
class QuadraticCheckTest {
    private static final int ORDER = 12;
    private static final Sparse ONE = Sparse.identity(ORDER);

    private static List<Evidence> evidence(QuadraticEquation equation, Matrix x) {
        return List.of(new DenseEvidence(equation, x), new CompressedEvidence(equation, x));
    }

    /** Both verdicts pass, or both fail, with these words in their check or cause. */
    private static void assertVerdict(
            boolean passed, String words, QuadraticEquation equation, Matrix x, double tolerance) {
        for (Evidence evidence : evidence(equation, x)) {
            Verdict verdict = QuadraticCheck.judge(evidence, tolerance);
            String said = verdict.cause()
                    .orElse(verdict.report().check() + verdict.report().notices());
            assertEquals(passed, verdict.cause().isEmpty(), said);
            assertTrue(said.contains(words), said);
            assertEquals(words.contains("is not the minimal"), QuadraticCheck.isOtherSolution(verdict), said);
        }
    }

    private static Matrix diagonal(double first, double others) {
        return Matrices.toMatrix(Models.diagonal(ORDER, row -> row == 0 ? first : others));
    }

    private static QuadraticEquation scalars(double a, double b, double c) {
        return Models.equation(ONE.scaled(a), ONE.scaled(b), ONE.scaled(c));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 1e-9", "2, -1e9"})
    void acceptsAPlantedSolutionAndNoMultipleOfIt(int seed, double scale) {
        Models.Planted planted = Models.planted(ORDER, 1 + seed, 5, seed);
        QuadraticEquation equation = Models.withRootsTimes(planted.equation(), scale);
        assertVerdict(true, "", equation, planted.x().scaledBy(scale), 1e-12);
        for (double factor : new double[] {1 + 1e-8, 0, -1, 1e30}) {
            assertVerdict(false, "the residual is", equation, planted.x().scaledBy(scale * factor), 1e-12);
        }
    }

    @Test
    void measuresTheNormsOfTheUsersMatrices() {
        Dense x = Dense.random(ORDER, ORDER, 0);
        QuadraticEquation equation = Models.planted(ORDER, 1, 5, 1).equation();
        DenseQuadratic dense = DenseQuadratic.of(Polynomial.of(equation));
        for (Evidence evidence : evidence(equation, Matrices.toMatrix(x))) {
            Norms norms = evidence.norms();
            assertEquals(
                    1, norms.residual() / dense.residual(x).norm2(), evidence instanceof DenseEvidence ? 1e-12 : 0.03);
            assertEquals(1, norms.x() / x.norm2(), 0.03);
            assertEquals(1, norms.c() / dense.c().norm2(), 0.7);
        }
        assertEquals(2 * 9 + 5 * 3 + 7, new Norms(0, 3, 2, 5, 7).terms());
    }

    /** At X = 2 + δ the residual is δ, and the terms come to 20. */
    @Test
    void allowsAHundredTolerancesOfTheTermsAndNoLargeShareOfC() {
        assertVerdict(true, "", scalars(1, -5, 6), diagonal(2 + 1.9e-9, 2), 1e-12);
        assertVerdict(false, "up to 2.0e-09", scalars(1, -5, 6), diagonal(2 + 2.1e-9, 2), 1e-12);
        assertVerdict(false, "up to 6.0e-03", scalars(1, -5, 6), diagonal(2.01, 2), 9e-6);
        assertVerdict(false, "up to 6.0e-02", scalars(1, -5, 6), diagonal(2.1, 2), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-3, 3, 2.001})
    void rejectsASolutionThatHoldsALargerRoot(double larger) {
        QuadraticEquation equation = scalars(1, -2 - larger, 2 * larger);
        assertVerdict(true, "", equation, diagonal(2, 2), 1e-12);
        assertVerdict(
                false, "is not the minimal solution: the eigenvalues of X reach", equation, diagonal(larger, 2), 1e-12);
    }

    @Test
    void acceptsADoubleRootAtTheGapButNoOtherTie() {
        assertVerdict(true, "", scalars(1, 4, 4), diagonal(-2, -2), 1e-12);
        assertVerdict(false, "is not the minimal", scalars(1, 0, -4), diagonal(2, 2), 1e-12);
        assertVerdict(false, "is not the minimal", scalars(1, 4000.1, 2000 * 2000.1), diagonal(-2000.1, -2000), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 3, powers",
        "2e-100, 2.1e-100, powers",
        "2, 2.00001, 'all roots'",
        "2, 2, 'multiple root'",
        "3, 2, reach",
        "2, -2, reach"
    })
    void saysWhatShowedADenseSolutionToBeMinimal(double inner, double outer, String words) {
        Dense a = Dense.identity(1);
        assertTrue(DenseEvidence.roots(a, a.scaled(-outer), a.scaled(inner))
                .words()
                .contains(words));
        assertEquals(!words.equals("reach"), QuadraticCheck.hasSmallestRoots(a, a.scaled(-outer), a.scaled(inner)));
    }

    /** An M/M/1 queue has the roots 1 and μ/λ, and G is the smaller. Its equation may come with either sign. */
    @ParameterizedTest
    @CsvSource({"1, 2, 1", "2, 1, 0.5", "3, 3, 1", "-2e9, -1e9, 0.5"})
    void acceptsOnlyTheLeastSolutionOfAQueue(double arrival, double service, double g) {
        QuadraticEquation equation = scalars(arrival, -arrival - service, service);
        assertVerdict(
                true,
                "nonnegative and substochastic, and an M-matrix certificate that no other root lies inside the unit circle by more than 1.0E-7[",
                equation,
                diagonal(g, g),
                1e-12);
        if (arrival != service) {
            assertVerdict(false, "the queue's least", equation, diagonal(service / arrival / g, g), 1e-12);
        }
    }

    private static Optional<String> proof(Operator x, double inexactness, double tolerance) {
        Sparse one = Sparse.identity(x.rows());
        return new QueueCertificate(one, one.scaled(-30), x, point -> block -> block.scaled(inexactness / -29), false)
                .prove(tolerance);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 300})
    void aQueuesSolutionIsNonnegativeAndSubstochastic(int order) {
        String words =
                proof(Samples.tridiagonal(order, 0.5, -9e-7, 0.5), 1, 1e-12).orElseThrow();
        assertEquals(order > 256, words.contains("on probes"));
        assertTrue(words.endsWith("sampled"));
        assertTrue(proof(Samples.tridiagonal(order, 0.5, 9e-7, 0.5), 1, 1e-12).isPresent());
        assertTrue(proof(Samples.tridiagonal(order, 0.5, 2e-6, 0.5), 1, 1e-12).isEmpty());
        assertTrue(proof(Samples.tridiagonal(order, 0.5, 2e-6, 0.5), 1, 1e-10).isPresent());
        assertTrue(proof(Models.diagonal(order, row -> row == order - 1 ? -2e-6 : 1), 1, 1e-12)
                .isEmpty());
        assertTrue(proof(Samples.tridiagonal(order, 0.5, -2e-6, 0.5), 1, 1e-12).isEmpty());
    }

    @Test
    void aWitnessIsVerifiedAndNotTrusted() {
        assertTrue(proof(ONE, -1, 1e-12).isEmpty());
        assertTrue(proof(ONE, 0, 1e-12).isEmpty());
        // Against the true inverse −1, this one is off by a nilpotent term that spoils the signs until it is refined
        // away.
        Dense inverse = Dense.ofRows(new double[] {-1, 1000}, new double[] {0, -1});
        Sparse zero = Sparse.zero(2, 2);
        Sparse local = Sparse.identity(2).scaled(-1);
        assertTrue(new QueueCertificate(zero, local, zero, point -> inverse::times, true)
                .prove(1e-12)
                .isPresent());
        var failingNearOne = new QueueCertificate(
                zero, local, zero, point -> block -> block.scaled(point > 1 - 5e-7 ? Double.NaN : -1), true);
        assertTrue(failingNearOne.prove(1e-12).orElseThrow().endsWith("1.0E-6"));
    }

    /** One equation is 1e12 times weaker than the others, so the residual hardly sees its unknown. */
    @Test
    void rejectsAnErrorThatAStiffResidualHides() {
        Sparse rows = Models.diagonal(ORDER, row -> row == 0 ? 1e-12 : 1);
        QuadraticEquation equation = Models.equation(rows, rows.scaled(25), rows.scaled(100));
        assertVerdict(true, "[]", equation, diagonal(-5 + 1e-7, -5), 1e-12);
        assertVerdict(false, "which its residual hides", equation, diagonal(-5 + 1e-3, -5), 1e-12);
    }

    /** Here AX + B is all but singular in no direction that scaling could mend. */
    @Test
    void rejectsAnErrorEvenIfRoundingExplainsIt() {
        Sparse mixing = Models.band(ORDER, ORDER, (row, column) -> row == column ? 1 + 1e-12 : 1);
        QuadraticEquation equation = Models.equation(mixing, mixing.scaled(32), mixing.scaled(112));
        Dense x = Dense.identity(ORDER).scale(-4);
        x.set(0, 0, -4 + 1e-3);
        x.set(1, 0, -1e-3);
        assertVerdict(false, "which its residual hides", equation, Matrices.toMatrix(x), 1e-12);
    }

    /** For X = 2 + δ, the Newton step is −δ, times (2 − 50)/(z − 50) with the z that stands for the eigenvalue. */
    @Test
    void estimatesTheRelativeError() {
        for (Evidence evidence : evidence(scalars(3, -156, 300), diagonal(2.0002, 2.0002))) {
            evidence.roots();
            assertEquals(1e-4, evidence.error(1e-6), 0.15e-4);
        }
    }

    /** The first unknown has the roots 2 and 2 + gap, so an error of 10⁻⁴ in it leaves a residual that passes. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-8, 1e-5})
    void rejectsAnErrorThatANarrowGapHides(double gap) {
        Sparse outer = Models.diagonal(ORDER, row -> row == 0 ? 2 + gap : 9);
        Sparse x = Models.diagonal(ORDER, row -> row == 0 ? 2 : 1);
        QuadraticEquation equation = Models.planted(ONE, outer.scaled(-1), x).equation();
        assertVerdict(true, "", equation, diagonal(2 - 1e-7, 1), 1e-12);
        assertVerdict(false, "the gap between the roots is narrow", equation, diagonal(2 - 4e-5, 1), 1e-12);
    }

    @Test
    void rejectsAnErrorThatANullRecurrentQueueHides() {
        assertVerdict(false, "", scalars(1, -2, 1), diagonal(1 - 1.9e-5, 1), 1e-12);
    }

    @Test
    void choosesItsEvidenceByTheFormOfX() {
        List<Double> fractions = new ArrayList<>();
        Settings settings = Settings.DEFAULT.withProgress((stage, fraction) -> fractions.add(fraction));
        for (int order : new int[] {DenseLimits.FASTEST, DenseLimits.FASTEST + 1}) {
            Matrix one = Matrix.identity(order);
            var equation = QuadraticEquation.of(one, one.scaledBy(101), one.scaledBy(100));
            Report report =
                    QuadraticCheck.of(equation, one.scaledBy(-1), settings).report();
            assertEquals(order > DenseLimits.FASTEST, report.check().startsWith("Arnoldi"));
            assertEquals(100, report.constantNorm(), 1e-9);
            assertThrows(InvalidInputException.class, () -> QuadraticCheck.of(equation, Matrix.identity(3), settings));
        }
        assertEquals(List.of(0.0, 1.0, 0.0, 1.0), fractions);
        assertEquals(1e-4, QuadraticCheck.decidable(settings.withTolerance(0.1)).tolerance());
        assertEquals(
                1e-14, QuadraticCheck.decidable(settings.withTolerance(1e-16)).tolerance());
    }

    /** Hundreds of pairs of roots crowd around ±i, and one pair on each side of the gap lies just beyond the rest. */
    @ParameterizedTest
    @ValueSource(doubles = {-3e-4, -2e-5, 2e-5, 3e-4})
    void resolvesANarrowGapAwayFromTheRealAxis(double gap) {
        int pairs = 400;
        Sparse x = rotations(pairs, pair -> pair == 77 ? 1 : 0.9995 - 0.3 * Math.pow((double) pair / pairs, 2));
        Sparse m =
                rotations(pairs, pair -> pair == 211 ? -1 - gap : -1.0005 - 0.3 * Math.pow((double) pair / pairs, 2));
        Models.Planted planted = Models.planted(Sparse.identity(2 * pairs), m, x);
        assertEquals(
                gap > 0,
                new CompressedEvidence(planted.equation(), planted.x()).roots().minimal());
    }

    private static Sparse rotations(int pairs, IntToDoubleFunction radius) {
        return Models.band(
                2 * pairs,
                1,
                (row, column) -> row / 2 == column / 2 ? (column - row) * radius.applyAsDouble(row / 2) : 0);
    }
}
