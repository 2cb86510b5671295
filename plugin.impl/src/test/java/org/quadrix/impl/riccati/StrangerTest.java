package org.quadrix.impl.riccati;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.quadrix.check.Verdict;
import org.quadrix.impl.check.riccati.GainCheck;
import org.quadrix.impl.check.riccati.RiccatiCheck;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.dense.DenseEquation;
import org.quadrix.impl.equation.dense.DenseIterate;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.work.Kernels;
import org.quadrix.impl.work.Settings;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiEquation;

/** Each method solves a plant that was prepared wrongly, and the check, which starts from the user's matrices, sees it. */
class StrangerTest {
    private static final int ORDER = 210;
    private static final double TOLERANCE = Settings.DEFAULT.tolerance();

    private static final RiccatiEquation UNCROSSED = RiccatiEquation.of(
                    Models.band(ORDER, 1, new Random(1))
                            .plus(Matrix.identity(ORDER).scaledBy(-3)),
                    Models.random(ORDER, 2, 2))
            .outputMatrix(Models.random(3, ORDER, 3));
    private static final RiccatiEquation PLANT =
            UNCROSSED.crossWeight(Models.random(ORDER, 2, 4).scaledBy(0.01));

    private enum Fault {
        NONE,
        WRONG_SCALE,
        DROPPED_S,
        WRONG_ORDER
    }

    /** The plant that a method would hold after a fault in its preparation. */
    private static RiccatiEquation prepared(Fault fault) {
        Matrix swap = Models.entries(ORDER, ORDER, (row, column) -> column == (row < 2 ? 1 - row : row) ? 1 : 0);
        Matrix scale = Matrix.identity(ORDER).plus(Models.single(ORDER, ORDER, 7, 7, 1));
        return switch (fault) {
            case NONE -> PLANT;
            case DROPPED_S -> UNCROSSED;
            case WRONG_SCALE -> withA(scale.times(PLANT.a()));
            case WRONG_ORDER -> withA(swap.times(PLANT.a()).times(swap));
        };
    }

    private static RiccatiEquation withA(Matrix a) {
        return RiccatiEquation.of(a, PLANT.b())
                .stateWeight(PLANT.q())
                .crossWeight(PLANT.s().orElseThrow());
    }

    /** All faults run in one solve, so that the check could borrow whatever a method has left behind. */
    @ParameterizedTest
    @EnumSource(names = {"DENSE", "DAC", "LOWRANK", "SDA", "GAIN"})
    void theCheckRejectsTheAnswerForACorruptPlant(RiccatiMethod method) {
        Kernels.on(Kernels.fastest(), () -> {
            for (Fault fault : Fault.values()) {
                Answer answer = Riccati.answer(method, prepared(fault), Solves.SMALL_LEAVES);
                assertEquals(
                        fault == Fault.NONE,
                        verdict(method, prepared(fault), answer).passed(),
                        fault.name());
            }
        });
    }

    /** A method holds the X of its iterate, and may write to it after the evidence is in. */
    @Test
    void theCheckBorrowsNothingThatAMethodHasChangedSince() {
        RiccatiForm user = RiccatiForm.of(PLANT);
        Answer right = Riccati.answer(RiccatiMethod.DENSE, PLANT, Solves.SMALL_LEAVES);
        DenseIterate iterate =
                DenseIterate.of(DenseEquation.of(user), Matrices.toDense(right.x()), Matrices.toDense(right.gain()));
        assertTrue(RiccatiCheck.ofDense(user, iterate, TOLERANCE).passed());
        iterate.x().scale(1.001);
        assertFalse(RiccatiCheck.ofDense(user, iterate, TOLERANCE).passed());
    }

    /** The entry to the check that this method takes, with all that it may hand over. */
    private static Verdict verdict(RiccatiMethod method, RiccatiEquation prepared, Answer answer) {
        RiccatiForm user = RiccatiForm.of(PLANT);
        return switch (method) {
            case GAIN -> GainCheck.bySweeps(user, answer.gain(), TOLERANCE).verdict();
            case DENSE ->
                RiccatiCheck.ofDense(
                        user,
                        DenseIterate.of(
                                DenseEquation.of(RiccatiForm.of(prepared)),
                                Matrices.toDense(answer.x()),
                                Matrices.toDense(answer.gain())),
                        TOLERANCE);
            default -> RiccatiCheck.byProbes(user, answer.x(), null, TOLERANCE).verdict();
        };
    }
}
