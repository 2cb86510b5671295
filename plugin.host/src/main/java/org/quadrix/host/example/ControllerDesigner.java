package org.quadrix.host.example;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.quadrix.control.Designer;
import org.quadrix.control.Estimator;
import org.quadrix.control.Regulator;
import org.quadrix.control.StateSpace;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiChange;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.CancelledException;

/**
 * The core of a controller-design tool: it keeps the current design, and always works with the best solver that is
 * registered at the moment. Regulators and filters come from the {@link Designer}, which follows the solvers itself. A
 * design that is to be retuned by low-rank updates needs X, and so a {@link RiccatiSolver}.
 *
 * <p>The references are dynamic, so the tool and its design live on while services come and go. They are greedy, so a
 * solver of higher ranking takes over as soon as it arrives. To pin the method of {@link #design} instead, set {@code
 * solver.target} to a filter such as {@code (quadrix.solver=dense)} in this component's configuration.
 */
@Component(service = ControllerDesigner.class)
public final class ControllerDesigner {
    private final AtomicReference<@Nullable RiccatiSolver> solver = new AtomicReference<>();
    private final AtomicReference<@Nullable Designer> designer = new AtomicReference<>();
    private volatile @Nullable RiccatiSolution design;

    @Reference(
            name = "solver",
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC,
            policyOption = ReferencePolicyOption.GREEDY)
    void bindSolver(RiccatiSolver arrived) {
        solver.set(arrived);
    }

    /** A replacement is bound before its predecessor is unbound, so only the solver that left may be cleared. */
    void unbindSolver(RiccatiSolver left) {
        solver.compareAndSet(left, null);
    }

    @Reference(
            name = "designer",
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC,
            policyOption = ReferencePolicyOption.GREEDY)
    void bindDesigner(Designer arrived) {
        designer.set(arrived);
    }

    void unbindDesigner(Designer left) {
        designer.compareAndSet(left, null);
    }

    /** The regulator of a plant in any time, with its closed-loop poles. */
    public Regulator regulator(StateSpace plant, RealMatrix q, RealMatrix r) {
        return with(designer, current -> current.lqr(plant, q, r));
    }

    /** The Kalman filter of a plant in any time. */
    public Estimator filter(StateSpace plant, RealMatrix w, RealMatrix v) {
        return with(designer, current -> current.kalman(plant, w, v));
    }

    /** Designs the controller of a plant, and returns its gain. After a failure, the earlier design stands. */
    public synchronized Matrix design(RiccatiEquation plant) {
        return adopt(current -> current.solve(plant));
    }

    /** Changes the plant or its weights. The design may come from a solver that has left since. */
    public synchronized Matrix retune(RiccatiChange change) {
        RiccatiSolution earlier =
                current().orElseThrow(() -> new IllegalStateException("There is no design to retune."));
        return adopt(current -> current.update(earlier, change));
    }

    /** The latest design. It stays usable without any solver. */
    public Optional<RiccatiSolution> current() {
        return Optional.ofNullable(design);
    }

    private Matrix adopt(Function<RiccatiSolver, RiccatiSolution> solve) {
        RiccatiSolution solution = with(solver, solve);
        design = solution;
        return solution.gain();
    }

    private static <S, T> T with(AtomicReference<@Nullable S> service, Function<S, T> work) {
        while (true) {
            S used = service.get();
            if (used == null) {
                throw new IllegalStateException("No Riccati solver is registered at the moment.");
            }
            try {
                return work.apply(used);
            } catch (CancelledException cancelled) {
                // A service whose bundle stops cancels its solves. Its successor, if there is one, starts again.
                if (service.get() == used || service.get() == null) {
                    throw cancelled;
                }
            }
        }
    }
}
