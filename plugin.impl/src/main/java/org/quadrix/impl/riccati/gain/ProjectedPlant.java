package org.quadrix.impl.riccati.gain;

import java.util.Optional;
import java.util.stream.IntStream;
import org.quadrix.impl.check.riccati.ThinPlant;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.KrylovBasis;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.riccati.dense.Doubling;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Units;
import org.quadrix.impl.system.Dynamics;

/**
 * The projection (WᵀAV, WᵀEV, WᵀB, VᵀQV, VᵀS) of a balanced plant on a growing space with the orthonormal basis V. Its
 * solution X̃ stands for W·X̃·Wᵀ.
 *
 * <p>W = V keeps a dissipative plant stable. But that needs each equation to be the one of its own state, which a positive
 * diagonal of E shows. Otherwise W = EV, which no order or sign of the equations changes.
 */
final class ProjectedPlant {
    private final ThinPlant plant;
    private final Dynamics open;
    private final Dynamics adjoint;
    private final boolean galerkin;
    private final KrylovBasis basis;
    private Dense a = Dense.zeros(0, 0);
    private Dense e = Dense.zeros(0, 0);
    private Dense q = Dense.zeros(0, 0);

    /**
     * The projected equation's solution.
     *
     * @param gain its gain on all the user's states, with a column for each input
     * @param inputCost BᵀXB
     */
    record Solution(Dense gain, Dense inputCost) {}

    ProjectedPlant(ThinPlant plant) {
        this.plant = plant;
        open = plant.open();
        adjoint = open.transposed();
        Coefficient mass = plant.user().e();
        galerkin =
                IntStream.range(0, open.order()).allMatch(state -> mass.sparse().get(state, state) > 0);
        basis = new KrylovBasis(open.order());
    }

    int order() {
        return basis.size();
    }

    /** Adds what is new in a block. */
    void extend(Dense block) {
        Dense fresh = basis.extend(block);
        Dense tests = toTests(fresh);
        a = bordered(a, againstTests(open.times(fresh)), adjoint.times(tests));
        Dense mass = open.massTimes(fresh);
        e = mass == fresh ? Dense.identity(basis.size()) : bordered(e, againstTests(mass), adjoint.massTimes(tests));
        Units units = plant.units();
        Dense weighted = units.timesStates(plant.user().q().times(units.timesStates(fresh.copy())));
        q = bordered(q, weighted, weighted).symmetrize();
    }

    /** The stabilizing solution, if the projected equation has one. */
    Optional<Solution> solve() {
        Dense v = basis.vectors();
        Dense b = v.transposeTimes(againstTests(plant.balancedInputs()));
        Dense s = plant.user()
                .s()
                .map(Operator::toDense)
                .map(cross -> v.transposeTimes(plant.units().timesStates(cross)))
                .orElseGet(() -> b.scaled(0));
        Optional<Dense> solution =
                a.isEmpty() ? Optional.of(a) : Doubling.solve(open.region(), a, e, b, q, plant.r(), s);
        return solution.map(x -> x.times(b))
                .map(z -> new Solution(
                        plant.gainOf(plant.units().timesEquations(toTests(v.times(z)))), b.transposeTimes(z)))
                .filter(found -> found.gain().isFinite());
    }

    /** W·C from V·C. */
    private Dense toTests(Dense block) {
        return galerkin ? block : open.massTimes(block);
    }

    /** The block whose product with Vᵀ is Wᵀ times this one. */
    private Dense againstTests(Dense block) {
        return galerkin ? block : adjoint.massTimes(block);
    }

    /** VᵀMV, from that of the older vectors and the products of M and Mᵀ with the fresh ones. */
    private Dense bordered(Dense older, Dense image, Dense transposedImage) {
        int old = older.rows();
        int order = basis.size();
        Dense columns = basis.vectors().transposeTimes(image);
        Dense rows = image == transposedImage ? columns : basis.vectors().transposeTimes(transposedImage);
        Dense whole = Dense.zeros(order, order);
        whole.block(0, 0, old, old).set(older);
        whole.rowRange(old, order).set(rows.transpose());
        whole.columnRange(old, order).set(columns);
        return whole;
    }
}
