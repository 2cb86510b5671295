package org.quadrix.impl.riccati.dac;

import java.util.List;
import java.util.stream.Stream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.hodlr.Cuts;
import org.quadrix.impl.hodlr.Split;
import org.quadrix.impl.riccati.correction.Change;
import org.quadrix.impl.riccati.plant.Inputs;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.solve.Divisible;
import org.quadrix.impl.sparse.Separators;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Symmetric;

/**
 * A diagonal block of a plant, with virtual inputs where the rest of the plant acts on it, and virtual outputs where it
 * acts on the rest. A mode of the block that neither reaches would extend by zeros to a mode of the whole plant, so the
 * block has a stabilizing solution whenever the whole has. Equal content means equal.
 */
record Block(Plant own, Ports actuators, Ports sensors) {
    /** A singular diagonal block of E is a cell that was cut through, and no cell is larger than this. */
    private static final int FARTHEST_MOVE = 12;

    static Block whole(Plant plant) {
        return new Block(plant, Ports.none(plant.order()), Ports.none(plant.order()));
    }

    int order() {
        return own.order();
    }

    /** This block with its ports in use, or without any. */
    Block using(boolean ports) {
        return ports ? this : whole(own);
    }

    /** What turns the block diagonal of two halves into this block, ports included. */
    Change changeFrom(Block first, Block second, Change coupling) {
        return new Change(
                coupling.a(),
                coupling.e(),
                coupling.f().plus(actuators.less(first.actuators, second.actuators)),
                coupling.q().plus(sensors.less(first.sensors, second.sensors)));
    }

    /** The equation of this block, ports included. */
    Plant equation() {
        Dense outputs = sensors.columns();
        return own.with(own.inputs().plusColumns(actuators.columns()), own.q().plus(new LowRank(outputs, outputs)));
    }

    /** The middle or a separator, or the nearest place to it where both diagonal blocks of E are invertible. */
    private int cut(boolean treeLike) {
        int separator = treeLike
                ? Separators.bestCut(
                        Stream.of(own.a(), own.e(), own.q(), own.inputs().toCoefficient())
                                .map(Coefficient::sparse)
                                .toList())
                : 0;
        int middle = separator > 0 ? separator : Cuts.of(order());
        if (Invertibility.isDominant(own.e())) {
            return middle;
        }
        for (int attempt = 0; attempt <= 2 * FARTHEST_MOVE; attempt++) {
            int cut = middle + (attempt % 2 == 0 ? -attempt / 2 : (attempt + 1) / 2);
            if (cut > 0 && cut < order()) {
                Split<Coefficient> e = own.e().split(cut);
                if (Invertibility.isSafe(e.first()) && Invertibility.isSafe(e.second())) {
                    return cut;
                }
            }
        }
        return middle;
    }

    /**
     * Divides the block. A virtual input of weight γ² and an output of weight η have γ²η = ‖A‖² at full coupling, and η is
     * ‖Q‖: they then damp the cut as fast as the plant moves, and leave the halves' solutions on the scale of the whole's.
     */
    Divisible.Division<Block, Change> divide(Scales scales, boolean treeLike) {
        int cut = cut(treeLike);
        Split<Coefficient> a = own.a().split(cut);
        Split<Coefficient> e = own.e().split(cut);
        // The halves get the heavier weight, so that theirs stays semidefinite.
        Tearing q = Tearing.of(own.q().split(cut), -1);
        Inputs.Halves f = own.inputs().split(cut);
        Tearing tornA = Tearing.of(a, 1);
        Tearing tornE = tearMass(e, a);
        if (own.region().step() != 0 && e.upper().rank() > 0 && tornA.isPlain(a) != tornE.isPlain(e)) {
            // The halves must keep A + E, which an implicit rule makes far smaller than either.
            tornA = Tearing.plain(a);
            tornE = Tearing.plain(e);
        }
        double normRatio = scales.a() / own.e().normBound();
        double drive = 1 / Math.sqrt(scales.q());
        double sense = Math.sqrt(scales.q()) / scales.a();
        double[] driving = {drive, drive * normRatio};
        double[] sensing = {sense, sense * normRatio};
        Block first = new Block(
                new Plant(own.region(), tornA.first(), tornE.first(), f.first(), q.first()),
                actuators.range(0, cut).plus(List.of(a.upper(), e.upper()), driving),
                sensors.range(0, cut)
                        .plus(List.of(a.lower().transposed(), e.lower().transposed()), sensing));
        Block second = new Block(
                new Plant(own.region(), tornA.second(), tornE.second(), f.second(), q.second()),
                actuators.range(cut, order()).plus(List.of(a.lower(), e.lower()), driving),
                sensors.range(cut, order())
                        .plus(List.of(a.upper().transposed(), e.upper().transposed()), sensing));
        return new Divisible.Division<>(
                first,
                second,
                new Change(
                        tornA.coupling(),
                        tornE.coupling(),
                        f.coupling(),
                        Symmetric.plusTranspose(q.coupling().scaled(0.5))));
    }

    /** Tears E along the same vectors as A, so that their couplings together have the least rank. */
    private static Tearing tearMass(Split<Coefficient> e, Split<Coefficient> a) {
        double alike =
                e.upper().u().transposeTimes(a.upper().times(e.upper().v())).trace();
        Tearing torn = Tearing.of(e, alike < 0 ? -1 : 1);
        return e.upper().rank() == 0
                        || (Invertibility.isDominant(torn.first()) && Invertibility.isDominant(torn.second()))
                ? torn
                : Tearing.plain(e);
    }
}
