package org.quadrix.impl.check.riccati;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.equation.StructuredEquation;
import org.quadrix.impl.sparse.Ordering;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Masses;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.structure.NestedFeedback;
import org.quadrix.impl.structure.SparseInputs;
import org.quadrix.impl.structure.SymmetricTrees;
import org.quadrix.impl.structure.Units;
import org.quadrix.impl.system.Coordinates;
import org.quadrix.impl.system.Dynamics;
import org.quadrix.impl.system.LinearSystem;
import org.quadrix.impl.system.Region;
import org.quadrix.impl.work.Heap;
import org.quadrix.matrix.Matrix;
import org.quadrix.matrix.SparseMatrix;

/** The closed loop (A − BK, E), ready for shifted solves. Its order and its units change no eigenvalue. */
public record BalancedLoop(Dynamics dynamics, LinearSystem system) {
    /** The loop of a gain. A large gain that is neither dense nor sparse needs the X that it comes from. */
    public static BalancedLoop of(RiccatiForm form, Matrix gain, @Nullable Matrix x) {
        return of(StructuredEquation.of(form), gain, x);
    }

    static BalancedLoop of(StructuredEquation plant, Matrix gain, @Nullable Matrix x) {
        Ordering ordering = orderFor(plant, x);
        LinearSystem system = plant.system(ordering);
        Units units = system.coordinates().units();
        Region region = plant.form().region();
        double mass = Masses.norm(plant.step(), system.a(), system.e());
        SparseInputs many = plant.manyInputs().orElse(null);
        if (many != null && x != null) {
            SparseInputs.Folded folded = many.fold(ordering);
            Coefficient a = system.a().plus(units.ofPencil(folded.addedToA()));
            var loop = new NestedFeedback(
                    plant.step(),
                    a,
                    system.e(),
                    units.ofInputs(folded.f()),
                    units.apply(new SymmetricTrees().toNested(x, ordering)));
            double normRatio = (a.isZero() ? loop.matrix().normEstimate() : a.normBound()) / mass;
            return new BalancedLoop(Dynamics.of(region, loop, normRatio), system);
        }
        Coefficient feedback = feedback(plant, gain).reordered(ordering);
        Coefficient closed = system.a().plus(units.ofPencil(feedback).scaled(-1));
        double normRatio = (system.a().isZero() ? closed : system.a()).normBound() / mass;
        return new BalancedLoop(system.restricted(Dynamics.of(region, closed, system.e(), normRatio)), system);
    }

    private static Coefficient feedback(StructuredEquation plant, Matrix gain) {
        Matrix b = plant.form().matrices().b();
        if (plant.manyInputs().isPresent() && gain instanceof SparseMatrix) {
            return Matrices.toCoefficient(b.times(gain));
        }
        Heap.require(
                4.0 * gain.rows() * gain.columns(),
                "The closed loop of a gain without its X",
                "give the whole solution");
        return Coefficient.of(
                new LowRank(Matrices.toDense(b), Matrices.toDense(gain).transpose()));
    }

    /** The order in which X is stored, or if it has none, one that narrows the plant's bands. */
    static Ordering orderFor(StructuredEquation plant, @Nullable Matrix x) {
        return Optional.ofNullable(x)
                .filter(stored -> plant.manyInputs().isPresent()
                        || (plant.a().isSparse() && plant.e().isSparse()))
                .flatMap(new SymmetricTrees()::storedOrder)
                .orElseGet(() -> Coefficient.commonOrdering(plant.patterns()));
    }

    Coordinates coordinates() {
        return system.coordinates();
    }

    /** The relative difference from the user's own pencil on random vectors, by which no fault in making it can hide. */
    double deviation(StructuredEquation plant, Operator gain) {
        Dense probes = Dense.random(dynamics.order(), 2, 5);
        Dense states = coordinates().toStates(probes);
        Dense open = coordinates().fromEquations(plant.a().times(states));
        Dense feedback = coordinates().fromEquations(plant.b().times(gain.times(states)));
        Dense mass = coordinates().fromEquations(plant.e().times(states));
        double difference =
                dynamics.times(probes).add(-1, open).add(1, feedback).normFrobenius();
        return Math.max(
                difference == 0 ? 0 : difference / (open.normFrobenius() + feedback.normFrobenius()),
                mass.minus(dynamics.massTimes(probes)).normFrobenius() / mass.normFrobenius());
    }
}
