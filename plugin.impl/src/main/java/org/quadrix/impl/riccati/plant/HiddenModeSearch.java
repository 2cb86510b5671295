package org.quadrix.impl.riccati.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.dense.PivotedQr;
import org.quadrix.impl.dense.Svd;
import org.quadrix.impl.riccati.dense.Refusal;
import org.quadrix.impl.solve.DenseLimits;
import org.quadrix.impl.spectrum.Contraction;
import org.quadrix.impl.spectrum.DominantModes;
import org.quadrix.impl.spectrum.Mode;
import org.quadrix.impl.structure.CompensatedProduct;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Region;
import org.quadrix.solve.NoSolutionException;

/**
 * Looks for the mode that rules out a stabilizing solution of a large plant, or of one of its diagonal blocks with
 * virtual ports. A mode that is hidden in such a block is hidden in the whole plant.
 */
public final class HiddenModeSearch {
    /** A hidden mode is not stable, so it is among the few dominant ones of any good closed loop. */
    private static final int MODES = 8;

    /** What the search's own error leaves of the product of a hidden mode with rows of length 1. */
    private static final double HIDDEN = 1e-10;

    /** Rounding splits a double eigenvalue by up to the root of the unit roundoff. */
    private static final double SAME_VALUE = 1e-8;

    /** A relative residual far above that of any converged mode. */
    private static final double FOREIGN = 1e-6;

    /** The next eigenvalue lies this many errors away from one that counts as being on the boundary. */
    private static final double ISOLATED = 1000;

    private final Problem problem;
    private final Plant block;
    private final int start;
    private final Dynamics open;

    /** Examines the block whose first state has this place in the problem's plant. */
    public HiddenModeSearch(Problem problem, Plant block, int start) {
        this.problem = problem;
        this.block = block;
        this.start = start;
        open = problem.system().restricted(block.openLoop(problem.scales()));
    }

    /** Examines the whole plant. */
    public HiddenModeSearch(Problem problem) {
        this(problem, problem.plant(), 0);
    }

    /** Throws the refusal, if the open loop shows either kind of hidden mode. */
    public void refuseIfHidden() {
        refuse(hiddenMode());
    }

    /** The same, for the modes where the boundary meets the real axis alone, which takes a few solves. */
    public void refuseIfHiddenAtRest() {
        refuse(unreachable(DominantModes.near(open.transposed(), Complex.ZERO))
                .or(() -> unseenNear(List.of(Complex.ZERO))));
    }

    private static void refuse(Optional<NoSolutionException> refusal) {
        if (refusal.isPresent()) {
            throw refusal.get();
        }
    }

    private Optional<NoSolutionException> hiddenMode() {
        return unreachable(open).or(this::unseenMode);
    }

    private Optional<NoSolutionException> unseenMode() {
        return unseen(dominant(open)).or(() -> unseenNear(open.region().realBoundary()));
    }

    /**
     * Throws the refusal, if Q does not see a mode where the boundary meets the real axis, or at one of these points of
     * it. Such a mode stays there in the exact limit, but rounding moves it just inside, where a check would pass it.
     */
    public void refuseIfMarginal(List<Complex> points) {
        if (!Invertibility.isDominant(block.q())) {
            refuse(unseenNear(open.region().realBoundary()).or(() -> unseenNear(points)));
        }
    }

    /**
     * Throws the refusal, if this closed loop or the open one shows a hidden mode. A stable loop shows that the inputs reach
     * every mode that needs them, at a small part of the cost of a search.
     */
    public void refuseIfHidden(Dynamics loop) {
        refuse(Contraction.of(loop).stable() ? unseenMode() : unreachable(loop).or(this::hiddenMode));
    }

    /** Searches one closed loop for a mode without input. Such a mode is in all of them, and stands out in a good one. */
    private Optional<NoSolutionException> unreachable(Dynamics loop) {
        return unreachable(dominant(loop.transposed()));
    }

    private Optional<NoSolutionException> unreachable(List<Mode> left) {
        List<Mode> modes = new ArrayList<>(left);
        modes.removeIf(mode -> !mode.value().isFinite());
        // A hidden mode is the open loop's too, unlike one that only the feedback of an exploded X has made.
        modes.removeIf(mode -> mode.residualIn(open.transposed())
                > FOREIGN * (mode.value().norm() + problem.scales().normRatio()));
        return hiddenFrom(block.inputs().operator(), undamped(modes, true))
                .map(mode -> Refusal.notStabilizable(open.region(), mode.value(), mode.vector()));
    }

    /** Looks only for a mode at these points that Q does not see, which takes a few solves for each. */
    private Optional<NoSolutionException> unseenNear(List<Complex> points) {
        return points.stream()
                .flatMap(point -> unseen(DominantModes.near(open, point)).stream())
                .findFirst();
    }

    private Optional<NoSolutionException> unseen(List<Mode> modes) {
        String weight = problem.equation().s().isPresent() ? "Q - S inv(R) S'" : "Q";
        List<Mode> onBoundary = undamped(modes, false).stream()
                .filter(mode -> open.region().growth(mode.value()) <= open.resolution())
                .toList();
        return hiddenFrom(block.q(), onBoundary)
                .map(mode -> Refusal.undetectable(open.region(), mode.value(), mode.vector(), weight));
    }

    private List<Mode> dominant(Dynamics dynamics) {
        return block.order() <= DenseLimits.FASTEST
                ? DominantModes.all(dynamics)
                : DominantModes.search(dynamics, MODES);
    }

    /** A mode, over the user's states, that a matrix maps to zero. Modes with one eigenvalue may combine into it. */
    private Optional<Mode> hiddenFrom(Operator matrix, List<Mode> modes) {
        double[] scales = modes.isEmpty() ? new double[0] : Invertibility.rowScales(matrix);
        for (Mode mode : modes) {
            double near = SAME_VALUE * mode.value().norm() + open.resolution();
            List<Dense> vectors = modes.stream()
                    .filter(other -> other.value().subtract(mode.value()).norm() <= near)
                    .map(Mode::vector)
                    .toList();
            Dense space = PivotedQr.of(Dense.beside(vectors), 1e-6).q();
            Svd seen = Svd.of(matrix.times(space).scaleRows(scales));
            // A complex mode is hidden only if both its real and its imaginary part are.
            int from = space.columns() - mode.count();
            if (from >= 0) {
                Dense hidden = space.times(seen.v().columnRange(from, space.columns()));
                if (matrix.times(hidden).scaleRows(scales).maxAbs() <= HIDDEN) {
                    return Optional.of(new Mode(mode.value(), overUserStates(hidden)));
                }
            }
        }
        return Optional.empty();
    }

    /**
     * The modes that are shown not to be stable. One within its error of the boundary is taken to lie on it, but only if that
     * error is negligible beside the other modes. On a stiff plant, all the slow ones may lie within it, and nothing is decided.
     */
    private List<Mode> undamped(List<Mode> modes, boolean transposed) {
        Dynamics dynamics = transposed ? open.transposed() : open;
        Region region = dynamics.region();
        List<Mode> found = new ArrayList<>();
        for (Mode mode : modes) {
            double error = error(mode, dynamics, transposed);
            double growth = region.growth(mode.value());
            double[] others = modes.stream()
                    .mapToDouble(other -> other.value().subtract(mode.value()).norm())
                    .filter(distance -> distance > 2 * error)
                    .toArray();
            boolean isolated = others.length == 0
                    ? error == 0 || modes.size() < MODES
                    : Arrays.stream(others).allMatch(distance -> distance > ISOLATED * error);
            if (growth > error) {
                found.add(mode);
            } else if (growth >= -error && isolated) {
                found.add(new Mode(region.withGrowth(mode.value(), 0), mode.vector()));
            }
        }
        return found;
    }

    /**
     * Twice the residual, and what a change in the last digit of each entry of A does to the eigenvalue: ε·|y|ᵀ|A||x| over
     * |yᵀEx|, with the vectors x and y of both sides. In a structure, one lies in the positions and the other in the forces.
     */
    private double error(Mode mode, Dynamics dynamics, boolean transposed) {
        double growth = dynamics.region().growth(mode.value());
        double residual = mode.residualIn(dynamics);
        double farthest = Math.sqrt(Scales.EPSILON) * problem.scales().normRatio();
        if (!(Math.abs(growth) <= farthest)) {
            return 2 * residual;
        }
        Dense other = DominantModes.leftVector(dynamics, mode);
        double[] left = sizes(transposed ? mode.vector() : other);
        double[] right = sizes(transposed ? other : mode.vector());
        double entries = new CompensatedProduct(block.a()).absoluteForm(left, right)
                + dynamics.region().step() * new CompensatedProduct(block.e()).absoluteForm(left, right);
        Dense parts = other.transposeTimes(dynamics.massTimes(mode.vector()));
        double overlap = Math.hypot(parts.get(0, 0) - parts.get(1, 1), parts.get(0, 1) + parts.get(1, 0));
        return 2 * (residual + (entries == 0 ? 0 : Math.min(Scales.EPSILON * entries / overlap, farthest)));
    }

    private static double[] sizes(Dense vector) {
        return IntStream.range(0, vector.rows())
                .mapToDouble(state -> Math.hypot(vector.get(state, 0), vector.get(state, 1)))
                .toArray();
    }

    private Dense overUserStates(Dense vector) {
        Dense whole = Dense.zeros(problem.plant().order(), vector.columns());
        whole.rowRange(start, start + vector.rows()).set(vector);
        return problem.ordering().restoreRows(whole);
    }
}
