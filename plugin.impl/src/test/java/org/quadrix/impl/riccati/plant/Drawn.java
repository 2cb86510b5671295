package org.quadrix.impl.riccati.plant;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntFunction;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Eigen;
import org.quadrix.impl.dense.LowRank;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.dense.SymmetricLowRank;
import org.quadrix.impl.riccati.correction.Accuracy;
import org.quadrix.impl.riccati.correction.Change;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Coefficient;
import org.quadrix.impl.system.Region;

/** A seeded plant in the solvers' own form, and the dense formulas by which the tests of their parts judge it. */
public record Drawn(Plant plant) {
    /**
     * An unstable band plant. The bits of the seed choose its time, whether it has a mass matrix, and whether its inputs
     * are many.
     */
    public static Drawn of(int order, long seed) {
        Region region = seed % 2 == 0 ? Region.CONTINUOUS : Region.DISCRETE;
        Coefficient a = band(order, seed, 0.08, -0.6).plus(new LowRank(unit(order, 3), unit(order, 3)));
        Coefficient e = seed / 2 % 2 == 0 ? Coefficient.identity(order) : band(order, seed + 100, 0.1, 1.3);
        Inputs inputs = seed / 4 % 2 == 0
                ? new FewInputs(SymmetricLowRank.gram(Dense.random(order, 2, seed)
                        .scale(1 / Math.sqrt(order))
                        .add(1, Dense.beside(unit(order, 3), unit(order, 4)))))
                : new ManyInputs(gram(band(order, seed + 200, 0.3, 0.7)));
        return new Drawn(new Plant(region, a, e, inputs, gram(band(order, seed + 300, 0.3, 1.5))));
    }

    private static Coefficient band(int order, long seed, double spread, double diagonal) {
        Dense noise = Dense.random(order, 3, seed);
        return Coefficient.of(Sparse.of(Dense.of(
                        order,
                        order,
                        (row, column) -> Math.abs(row - column) > 1 ? 0 : spread * noise.get(row, row - column + 1))
                .addToDiagonal(diagonal)));
    }

    private static Coefficient gram(Coefficient factor) {
        return factor.times(factor.transpose());
    }

    /** A column of the identity. */
    public static Dense unit(int order, int state) {
        return Dense.of(order, 1, (row, column) -> row == state ? 1 : 0);
    }

    public Accuracy accuracy(Dense x) {
        return new Accuracy(Scales.of(plant), 1e-12, x.norm2());
    }

    /** The stabilizing solution, which is confirmed by its residual and its poles. */
    public Dense solution() {
        Dense x = plant.solveDense().orElseThrow();
        assertTrue(residual(x).norm2() <= 1e-11 * x.norm2());
        assertTrue(Eigen.valuesOf(closedLoop(x), plant.e().toDense()).stream()
                .allMatch(pole -> plant.region().growth(pole) < 0));
        return x;
    }

    /** A − BK in delta form. */
    public Dense closedLoop(Dense x) {
        int step = plant.region().step();
        Dense pushed = plant.inputs().operator().toDense().times(x);
        Dense transition = plant.e().toDense().add(step, plant.a().toDense());
        return plant.a()
                .toDense()
                .minus(Lu.of(pushed.scaled(step).addToDiagonal(1)).solve(pushed.times(transition)));
    }

    /** The left-hand side in its textbook form. */
    public Dense residual(Dense x) {
        Dense a = plant.a().toDense();
        Dense e = plant.e().toDense();
        Dense left = plant.region() == Region.CONTINUOUS
                ? a.transposeTimes(x.times(e)).plus(e.transposeTimes(x.times(closedLoop(x))))
                : a.plus(e).transposeTimes(x.times(closedLoop(x).plus(e))).minus(e.transposeTimes(x.times(e)));
        return left.plus(plant.q().toDense());
    }

    /** A change of every coefficient, with an input taken partly away and an indefinite change of the weight. */
    public Change change(long seed) {
        int order = plant.order();
        IntFunction<Dense> column =
                index -> Dense.random(order, 1, 7 * seed + index).scale(0.5 / Math.sqrt(order));
        Dense weakened = plant.inputs() instanceof FewInputs few
                ? few.b().columnRange(0, 1)
                : plant.inputs().operator().times(unit(order, 5)).scale(0.2);
        return new Change(
                new LowRank(column.apply(0), column.apply(1)),
                plant.e().isIdentity() ? LowRank.zero(order, order) : new LowRank(column.apply(2), column.apply(3)),
                new SymmetricLowRank(Dense.beside(column.apply(4), weakened), new double[] {2, -0.3}),
                new SymmetricLowRank(Dense.beside(column.apply(5), column.apply(6)), new double[] {3, -0.2}));
    }

    /** The plant after a change. */
    public Drawn after(Change change) {
        Inputs inputs = plant.inputs() instanceof FewInputs few
                ? new FewInputs(few.f().plus(change.f()))
                : new ManyInputs(plant.inputs().toCoefficient().plus(change.f().toLowRank()));
        return new Drawn(new Plant(
                plant.region(),
                plant.a().plus(change.a()),
                plant.e().plus(change.e()),
                inputs,
                plant.q().plus(change.q().toLowRank())));
    }
}
