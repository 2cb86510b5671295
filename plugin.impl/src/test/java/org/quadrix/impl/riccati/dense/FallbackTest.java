package org.quadrix.impl.riccati.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;

import org.junit.jupiter.api.Test;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.riccati.RiccatiCheck;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.riccati.dense.DenseSolves.Solution;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;

/** Plants that defeat doubling and the first pass of QZ, and are too large for more digits. */
class FallbackTest {
    private static final int ORDER = 22;
    private static final Dense ONE = Dense.identity(ORDER);

    private static Dense dynamics(int seed) {
        return Dense.random(ORDER, ORDER, seed).scale(1 / Math.sqrt(ORDER));
    }

    /** Asserts the equation in the form AᵀX + XA + I = ρKᵀK, a stable loop, and that the check agrees on its own. */
    private static Solution assertSolvedByQz(Dense a, Dense b, double weight) {
        RiccatiForm form = DenseSolves.form(
                Region.CONTINUOUS, a, b, ONE, Dense.identity(b.columns()).scale(weight), null, null);
        Solution solution = DenseSolves.solve(form);
        Dense gain = solution.gain();
        assertEquals("dense QZ", solution.attempts().get(1).method());
        assertClose(
                gain.transposeTimes(gain).scale(weight),
                solution.x().times(a).scale(2).symmetrize().add(1, ONE),
                1e-12);
        assertTrue(Eigen.valuesOf(a.minus(b.times(gain))).stream().allMatch(pole -> pole.getReal() < 0));
        Verdict verdict = RiccatiCheck.ofDense(form, Matrices.toMatrix(solution.x()), Matrices.toMatrix(gain), 1e-12);
        assertTrue(verdict.passed(), verdict::toString);
        return solution;
    }

    /** Only the first state's own input of 10⁻⁸ can mirror its pole, so X is huge there. The check needs its units too. */
    @Test
    void unitsFromARoughXResolveAModeThatTheInputsHardlyReach() {
        Dense a = dynamics(1);
        a.rowRange(0, 1).fill(0).set(0, 0, 0.5);
        Dense b = Dense.random(ORDER, 3, 2);
        b.rowRange(0, 1).scale(1e-8);
        assertTrue(assertSolvedByQz(a, b, 1).x().get(0, 0) > 1e15);
    }

    @Test
    void unitsForAHugeXResolveAlmostFreeInputs() {
        assertSolvedByQz(dynamics(2), Dense.random(ORDER, 3, 3), 1e-15);
        assertSolvedByQz(dynamics(3), Dense.random(ORDER, 3, 4), 1e-16);
    }
}
