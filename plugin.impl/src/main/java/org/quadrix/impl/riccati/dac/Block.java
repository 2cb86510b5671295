package org.quadrix.impl.riccati.dac;

import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.hodlr.Cuts;
import org.quadrix.impl.hodlr.Split;
import org.quadrix.impl.riccati.correction.Change;
import org.quadrix.impl.riccati.plant.Inputs;
import org.quadrix.impl.riccati.plant.Plant;
import org.quadrix.impl.riccati.plant.Scales;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.structure.Invertibility;
import org.quadrix.impl.structure.Symmetric;

/**
 * A diagonal block of a plant, with virtual inputs where the rest of the plant acts on it, and virtual outputs where it
 * acts on the rest. A mode of the block that neither reaches would extend by zeros to a mode of the whole plant, so the
 * block has a stabilizing solution whenever the whole has. Equal content means equal.
 */
record Block(Plant own, Ports actuators, Ports sensors) {
    private static final int FARTHEST_MOVE = 12;

    /**
     * The two halves of a block.
     *
     * @param coupling what turns their block diagonal into the block, if no ports are in use
     */
    record Division(Block first, Block second, Change coupling) {}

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
        return new Plant(
                own.a(),
                own.e(),
                own.inputs().plusColumns(actuators.columns()),
                own.q().plus(new LowRank(outputs, outputs)));
    }

    /** The middle, or the nearest place to it where both diagonal blocks of E are invertible. */
    private int cut() {
        int middle = Cuts.of(order());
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
    Division divide(Scales scales) {
        int cut = cut();
        Split<Coefficient> a = own.a().split(cut);
        Split<Coefficient> e = own.e().split(cut);
        Split<Coefficient> q = own.q().split(cut);
        Inputs.Halves f = own.inputs().split(cut);
        Tearing tornA = Tearing.of(a);
        Tearing tornE = tearMass(e);
        double drive = 1 / Math.sqrt(scales.q());
        double sense = Math.sqrt(scales.q()) / scales.a();
        double[] driving = {drive, drive * scales.speed()};
        double[] sensing = {sense, sense * scales.speed()};
        Block first = new Block(
                new Plant(tornA.first(), tornE.first(), f.first(), q.first()),
                actuators.range(0, cut).plus(List.of(a.upper(), e.upper()), driving),
                sensors.range(0, cut)
                        .plus(List.of(a.lower().transposed(), e.lower().transposed()), sensing));
        Block second = new Block(
                new Plant(tornA.second(), tornE.second(), f.second(), q.second()),
                actuators.range(cut, order()).plus(List.of(a.lower(), e.lower()), driving),
                sensors.range(cut, order())
                        .plus(List.of(a.upper().transposed(), e.upper().transposed()), sensing));
        return new Division(
                first,
                second,
                new Change(tornA.coupling(), tornE.coupling(), f.coupling(), Symmetric.offDiagonal(q.upper())));
    }

    private static Tearing tearMass(Split<Coefficient> e) {
        Tearing torn = Tearing.of(e);
        return e.upper().rank() == 0
                        || (Invertibility.isDominant(torn.first()) && Invertibility.isDominant(torn.second()))
                ? torn
                : Tearing.plain(e);
    }
}
