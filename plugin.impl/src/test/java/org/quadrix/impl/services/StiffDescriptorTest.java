package org.quadrix.impl.services;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.quadrix.impl.dense.Close.assertClose;
import static org.quadrix.impl.structure.Matrices.toDense;
import static org.quadrix.impl.structure.Matrices.toMatrix;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quadrix.control.StateSpace;
import org.quadrix.discovery.Solvers;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Qr;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;
import org.quadrix.solve.SolverException;

/** A stiff plant beside two nilpotent blocks, in rotated coordinates whose rounding blurs the line between them. */
class StiffDescriptorTest {
    private static final int ORDER = 6;

    /** The plant ξ' = Â·ξ + B̂·u with Q = I, in the states x = Z·(ξ, η). */
    private record Rotated(Dense ordinaryA, Dense ordinaryB, Dense pushes, Dense nilpotent, Dense rows, Dense z) {
        static Rotated of(int index, int decades, long seed, double push) {
            Dense coupling = Dense.random(ORDER, ORDER, seed);
            int states = ORDER + 2 * index;
            return new Rotated(
                    Dense.of(
                            ORDER,
                            ORDER,
                            (row, column) -> row == column
                                    ? -Math.pow(10, decades * row / (ORDER - 1.0))
                                    : row < column ? coupling.get(row, column) : 0),
                    Dense.random(ORDER, 2, seed + 1),
                    Dense.random(2 * index, 2, seed + 4).scale(push),
                    Dense.of(2 * index, 2 * index, (row, column) -> column == row + 1 && column != index ? 1 : 0),
                    Qr.of(Dense.random(states, states, seed + 2)).q(),
                    Qr.of(Dense.random(states, states, seed + 3)).q());
        }

        /** The gain on ξ, where the blocks follow N·η' = J·η + B₂·u. */
        Dense gain(Dense j) {
            Dense t = z.columnRange(0, ORDER);
            StateSpace plant = StateSpace.continuous(
                            rotated(ordinaryA, j), toMatrix(rows.times(Dense.stacked(ordinaryB, pushes))))
                    .massMatrix(rotated(Dense.identity(ORDER), nilpotent));
            return gainOf(plant, toMatrix(t.timesTranspose(t).symmetrize())).times(t);
        }

        private Matrix rotated(Dense finite, Dense infinite) {
            return toMatrix(rows.times(Dense.blockDiagonal(finite, infinite)).timesTranspose(z));
        }
    }

    private static Dense gainOf(StateSpace plant, Matrix q) {
        return toDense(Solvers.designer().lqr(plant, q, Matrix.identity(2)).gain());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theGainIsRightOrTheStiffnessIsBlamed(int index) {
        for (int decades = 2; decades <= 11; decades++) {
            for (long seed = 0; seed < 20; seed++) {
                Rotated plant = Rotated.of(index, decades, seed / 2 * 5, seed % 2);
                Dense expected = gainOf(
                        StateSpace.continuous(toMatrix(plant.ordinaryA), toMatrix(plant.ordinaryB)),
                        Matrix.identity(ORDER));
                try {
                    assertClose(expected, plant.gain(Dense.identity(2 * index)), 1e-5);
                } catch (SolverException refusal) {
                    String message = String.valueOf(refusal.getMessage());
                    assertTrue(decades > 3 && message.contains("too stiff"), message);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aStiffPencilThatIsSingularIsCalledSo(int index) {
        Dense open = Dense.identity(2 * index);
        open.set(0, 0, 0);
        for (int decades = 2; decades <= 11; decades++) {
            Rotated plant = Rotated.of(index, decades, decades, 1);
            String message = assertThrows(InvalidInputException.class, () -> plant.gain(open))
                    .getMessage();
            assertTrue(message.contains("the pencil is singular"), message);
        }
    }
}
