package org.quadrix.impl.riccati.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.hodlr.SymmetricNested;
import org.quadrix.impl.hodlr.SymmetricNestedRoot;
import org.quadrix.impl.krylov.Dynamics;
import org.quadrix.impl.krylov.Pole;
import org.quadrix.impl.riccati.plant.FewInputs;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Problem;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Symmetric;
import org.quadrix.solve.NoSolutionException;

/** The ways to show that a closed loop is stable. Each gives its name if it succeeds. */
final class Stability {
    private static final int EIGENVALUES_UP_TO = 2500;
    private static final int LIGHT_MODES = 3;

    private final Problem problem;
    private final Plant plant;
    private final SymmetricNested x;
    private final Dynamics loop;
    private List<Pole> poles = List.of();

    Stability(Problem problem, SymmetricNested x, Dynamics loop) {
        this.problem = problem;
        this.plant = problem.plant();
        this.x = x;
        this.loop = loop;
    }

    /** The contraction test, if the inputs are few and shifted solves therefore cheap. It needs no residual. */
    Optional<String> proveIfCheap() {
        return plant.inputs() instanceof FewInputs ? byContraction() : Optional.empty();
    }

    /** The tests that {@link #proveIfCheap} has left, by rising cost. */
    Optional<String> prove(double residualNorm) {
        return byCertificate(residualNorm)
                .or(() -> plant.inputs() instanceof FewInputs ? Optional.empty() : byContraction())
                .or(this::byEigenvalues);
    }

    /**
     * A mode on the axis that Q does not see stays there in the exact limit, but rounding moves it just to the left, where
     * the tests would pass it. So look for it at zero and at the frequencies that were hardest to damp.
     */
    Optional<NoSolutionException> marginalMode() {
        if (poles.isEmpty()) {
            return Optional.empty();
        }
        Diagnosis diagnosis = new Diagnosis(problem);
        return diagnosis
                .unseenNear(0)
                .or(() -> poles.stream()
                        .filter(pole -> pole.real() < 1e-3 * pole.imaginary())
                        .sorted(Comparator.comparingDouble(Pole::real))
                        .limit(LIGHT_MODES)
                        .flatMap(pole -> diagnosis.unseenNear(pole.imaginary()).stream())
                        .findFirst());
    }

    private Optional<String> byContraction() {
        Contraction contraction = Contraction.of(loop);
        poles = contraction.poles();
        return contraction.stable()
                ? Optional.of("contraction of random vectors under the closed loop's Cayley transforms")
                : Optional.empty();
    }

    /** A_cᵀXE + EᵀXA_c = Res − Q − EᵀXFXE, so A_c is stable if X ≻ 0, F ⪰ 0 and Q ≻ Res. */
    private Optional<String> byCertificate(double residualNorm) {
        double margin = 2 * residualNorm + 1e-14 * problem.scales().q();
        boolean holds = isSemidefiniteInputs() && isDefinite(plant.q(), -margin) && SymmetricNestedRoot.exists(x);
        return holds ? Optional.of("a Lyapunov certificate: X and Q - Res are positive definite") : Optional.empty();
    }

    private boolean isSemidefiniteInputs() {
        return plant.inputs() instanceof FewInputs few
                ? Arrays.stream(few.f().d()).allMatch(sign -> sign > 0)
                : isDefinite(
                        plant.inputs().toCoefficient(), 1e-14 * problem.scales().f());
    }

    private static boolean isDefinite(Coefficient matrix, double shift) {
        return SymmetricNestedRoot.exists(
                Symmetric.nested(matrix.plus(Sparse.identity(matrix.rows()).scaled(shift))));
    }

    private Optional<String> byEigenvalues() {
        if (plant.order() > EIGENVALUES_UP_TO) {
            return Optional.empty();
        }
        Dense closed = loop.times(Dense.identity(plant.order()));
        boolean stable = Eigen.valuesOf(
                        closed, plant.e().isIdentity() ? null : plant.e().toDense())
                .stream()
                .allMatch(value -> value.getReal() < -loop.resolution());
        return stable ? Optional.of("all eigenvalues of the closed loop") : Optional.empty();
    }
}
