package org.quadrix.host.example;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiChange;
import org.quadrix.riccati.RiccatiEquation;
import org.quadrix.riccati.RiccatiSolution;
import org.quadrix.riccati.RiccatiSolver;
import org.quadrix.solve.CancelledException;

/**
 * The core of a controller-design tool: it keeps the current design, and always works with the best solver that is
 * registered at the moment.
 *
 * <p>The reference is dynamic, so the tool and its design live on while solvers come and go. It is greedy, so a solver
 * of higher ranking takes over as soon as it arrives. To pin one method instead, set {@code solver.target} to a filter
 * such as {@code (quadrix.solver=dense)} in this component's configuration.
 */
@Component(service = ControllerDesigner.class)
public final class ControllerDesigner {
    private final AtomicReference<@Nullable RiccatiSolver> solver = new AtomicReference<>();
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
        while (true) {
            RiccatiSolver used = solver.get();
            if (used == null) {
                throw new IllegalStateException("No Riccati solver is registered at the moment.");
            }
            try {
                RiccatiSolution solution = solve.apply(used);
                design = solution;
                return solution.gain();
            } catch (CancelledException cancelled) {
                // A solver whose bundle stops cancels its solves. Its successor, if there is one, starts again.
                if (solver.get() == used || solver.get() == null) {
                    throw cancelled;
                }
            }
        }
    }
}
