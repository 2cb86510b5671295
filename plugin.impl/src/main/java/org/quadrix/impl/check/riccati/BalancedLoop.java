package org.quadrix.impl.check.riccati;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Equilibration;
import org.quadrix.impl.structure.Masses;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedFeedback;
import org.quadrix.impl.structure.SparseInputs;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.impl.structure.Units;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Heap;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.PermutedMatrix;
import org.quadrix.matrix.SparseMatrix;

/**
 * The closed loop (A − BK, E), ready for shifted solves. It may be stored in another order and other units, which change
 * no eigenvalue.
 */
public record BalancedLoop(Dynamics dynamics, Ordering ordering, Units units) {
    /** The loop of a gain. A large gain that is neither dense nor sparse needs the X that it comes from. */
    public static BalancedLoop of(RiccatiForm form, Matrix gain, @Nullable Matrix x) {
        return of(UserPlant.of(form), gain, x);
    }

    /** See {@link #of(RiccatiForm, Matrix, Matrix)}. */
    public static BalancedLoop of(UserPlant plant, Matrix gain, @Nullable Matrix x) {
        SparseInputs many = plant.manyInputs().orElse(null);
        if (many != null && x != null) {
            return nested(plant, many, x);
        }
        Matrix b = plant.form().matrices().b();
        // The order of X is that of a narrow band, in which a solver may have factored this very pencil.
        Ordering ordering = x instanceof PermutedMatrix permuted
                        && plant.a().isSparse()
                        && plant.e().isSparse()
                ? Ordering.of(permuted.order())
                : Ordering.identity(b.rows());
        Coefficient givenA = plant.a().reordered(ordering);
        Coefficient givenE = plant.e().reordered(ordering);
        Units units = Equilibration.of(plant.step(), givenA, givenE, weight(plant, ordering));
        Coefficient feedback;
        if (many != null && gain instanceof SparseMatrix) {
            feedback = Matrices.toCoefficient(b.times(gain));
        } else {
            Heap.require(
                    4.0 * gain.rows() * gain.columns(),
                    "The closed loop of a gain without its X",
                    "give the whole solution");
            feedback = Coefficient.of(
                    new LowRank(Matrices.toDense(b), Matrices.toDense(gain).transpose()));
        }
        Coefficient a = units.ofPencil(givenA);
        Coefficient e = units.ofPencil(givenE);
        Coefficient closed = a.plus(units.ofPencil(feedback.reordered(ordering)).scaled(-1));
        Region region = plant.form().region();
        double speed = (a.isZero() ? closed : a).normBound() / Masses.norm(plant.step(), a, e);
        return new BalancedLoop(Dynamics.of(region, closed, e, speed), ordering, units);
    }

    private static BalancedLoop nested(UserPlant plant, SparseInputs inputs, Matrix x) {
        SymmetricTrees trees = new SymmetricTrees();
        Ordering ordering = orderFor(plant, inputs, trees, x);
        SparseInputs.Folded folded = inputs.fold(ordering);
        Coefficient givenA = plant.a().reordered(ordering).plus(folded.addedToA());
        Coefficient givenE = plant.e().reordered(ordering);

        Units units = Equilibration.of(plant.step(), givenA, givenE, folded.f(), weight(plant, ordering));
        Coefficient a = units.ofPencil(givenA);
        Coefficient e = units.ofPencil(givenE);
        var loop = new NestedFeedback(
                plant.step(), a, e, units.ofInputs(folded.f()), units.apply(trees.toNested(x, ordering)));
        Region region = plant.form().region();
        double speed = (a.isZero() ? loop.matrix().normEstimate() : a.normBound()) / Masses.norm(plant.step(), a, e);
        return new BalancedLoop(Dynamics.of(region, loop, speed), ordering, units);
    }

    /** The part of Q that has a say in the units. */
    private static Coefficient weight(UserPlant plant, Ordering ordering) {
        return Coefficient.of(plant.q().sparse()).reordered(ordering);
    }

    /** The order in which X is stored, or if it has none, one that narrows the plant's bands. */
    static Ordering orderFor(UserPlant plant, SparseInputs inputs, SymmetricTrees trees, Matrix x) {
        return trees.storedOrder(x)
                .orElseGet(() -> Coefficient.commonOrdering(List.of(plant.a(), plant.e(), inputs.pattern())));
    }

    /** A block of the user's right-hand sides, such as B, as a new block in this loop's terms. */
    public Dense fromUserEquations(Dense block) {
        return units.timesEquations(ordering.applyToRows(block.copy()));
    }

    /** A block of this loop's states, as a new block in the user's terms. */
    public Dense toUserStates(Dense block) {
        return ordering.restoreRows(units.timesStates(block.copy()));
    }

    /** The relative difference from the user's own A − BK on random vectors, by which no fault in making it can hide. */
    double deviation(UserPlant plant, Operator gain) {
        Dense probes = Dense.random(dynamics.order(), 2, 5);
        Dense states = toUserStates(probes);
        Dense open = fromUserEquations(plant.a().times(states));
        Dense feedback = fromUserEquations(plant.b().times(gain.times(states)));
        double difference =
                dynamics.times(probes).add(-1, open).add(1, feedback).normFrobenius();
        return difference == 0 ? 0 : difference / (open.normFrobenius() + feedback.normFrobenius());
    }
}
