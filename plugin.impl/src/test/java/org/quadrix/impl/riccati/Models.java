package org.quadrix.impl.riccati;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.RiccatiEquation;

/** Plants for the tests, each of a kind that troubles some method. */
public final class Models {
    private Models() {}

    public static Matrix tridiagonal(int order, double below, double on, double above) {
        return Matrix.banded(
                order, new int[] {-1, 0, 1}, new double[] {below}, new double[] {on}, new double[] {above});
    }

    public static Matrix entries(int rows, int columns, Dense.Entries entries) {
        return Matrices.toMatrix(Dense.of(rows, columns, entries));
    }

    public static Matrix random(int rows, int columns, long seed) {
        return Matrices.toMatrix(Dense.random(rows, columns, seed));
    }

    public static Matrix single(int rows, int columns, int row, int column, double value) {
        return Matrix.sparse(rows, columns, new int[] {row}, new int[] {column}, new double[] {value});
    }

    /** Diffusion with two inputs that reach every state. */
    public static RiccatiEquation diffusion(int order) {
        return RiccatiEquation.of(tridiagonal(order, 1, -2, 1), random(order, 2, 1))
                .stateWeight(tridiagonal(order, 0.4, 1, 0.4));
    }

    /** Diffusion in a rod with insulated ends, whose uniform mode has the eigenvalue 0. */
    public static Matrix insulatedRod(int order) {
        return tridiagonal(order, 1, -2, 1)
                .plus(single(order, order, 0, 0, 1))
                .plus(single(order, order, order - 1, order - 1, 1));
    }

    /** Free masses on springs as [positions; velocities], pushed at both ends. */
    public static RiccatiEquation masses(int order, double damping) {
        int half = order / 2;
        Matrix stiffness = insulatedRod(half).scaledBy(0.25);
        Dense dense = Dense.zeros(order, order);
        dense.block(0, half, half, half).addToDiagonal(1);
        dense.block(half, 0, half, half).set(Matrices.toDense(stiffness));
        dense.block(half, half, half, half).addToDiagonal(-damping);
        return RiccatiEquation.of(
                Matrices.toMatrix(dense), single(order, 2, half, 0, 0.25).plus(single(order, 2, order - 1, 1, -0.25)));
    }

    /** Storeys of unequal mass and stiffness with Rayleigh damping, pushed at the top, and weighted by their energy. */
    public static RiccatiEquation structure(int order, double damping, long seed) {
        int half = order / 2;
        Random random = new Random(seed);
        Matrix mass = Matrix.diagonal(random.doubles(half, 0.5, 2).toArray());
        Matrix drift = tridiagonal(half, -1, 1, 0);
        Matrix stiffness = drift.transpose()
                .times(Matrix.diagonal(random.doubles(half, 0.5, 2).toArray()))
                .times(drift);
        int[] storeys = IntStream.range(0, half).toArray();
        double[] ones = IntStream.range(0, half).mapToDouble(storey -> 1).toArray();
        Matrix x = Matrix.sparse(
                half, order, storeys, IntStream.of(storeys).map(at -> 2 * at).toArray(), ones);
        Matrix v = Matrix.sparse(
                half,
                order,
                storeys,
                IntStream.of(storeys).map(at -> 2 * at + 1).toArray(),
                ones);
        Matrix forces =
                stiffness.times(x).plus(mass.plus(stiffness).scaledBy(damping).times(v));
        Matrix kinetic = v.transpose().times(mass).times(v);
        return RiccatiEquation.of(
                        x.transpose().times(v).minus(v.transpose().times(forces)), single(order, 1, order - 1, 0, 1))
                .massMatrix(x.transpose().times(x).plus(kinetic))
                .stateWeight(x.transpose().times(stiffness).times(x).plus(kinetic));
    }

    /** Linear finite elements for heat in a rod, with their mass matrix. */
    public static RiccatiEquation heat(int order) {
        double step = 1.0 / (order + 1);
        return RiccatiEquation.of(
                        tridiagonal(order, 1, -2, 1).scaledBy(0.01 / step),
                        entries(order, 1, (row, column) -> row > 0.2 * order && row < 0.3 * order ? step : 0))
                .massMatrix(tridiagonal(order, 1, 4, 1).scaledBy(step / 6));
    }

    /** Stiff diffusion with growth, so with unstable modes, and two patches of actuators. */
    public static RiccatiEquation reaction(int order, double growth) {
        double rate = 0.01 * (order + 1) * (order + 1);
        return RiccatiEquation.of(
                tridiagonal(order, rate, growth - 2 * rate, rate),
                entries(
                        order,
                        2,
                        (row, column) ->
                                Math.abs((row + 1.0) / (order + 1) - (column == 0 ? 0.15 : 0.8)) < 0.05 ? 1 : 0));
    }

    /** Periodic diffusion with an input at every state. */
    public static RiccatiEquation ring(int order) {
        Matrix a = tridiagonal(order, 1, -2, 1)
                .plus(single(order, order, 0, order - 1, 1))
                .plus(single(order, order, order - 1, 0, 1));
        return RiccatiEquation.of(a, Matrix.identity(order));
    }

    /** A string of vehicles with an input each, and a weight on their distances alone. */
    public static RiccatiEquation platoon(int order) {
        Matrix a = entries(
                order,
                order,
                (row, column) ->
                        row % 2 == 0 ? (row == column ? -1 : 0) : Math.abs(row - column) == 1 ? row - column : 0);
        return RiccatiEquation.of(a, entries(order, (order + 1) / 2, (row, column) -> row == 2 * column ? 1 : 0))
                .stateWeight(Matrix.diagonal(IntStream.range(0, order)
                        .mapToDouble(row -> 10 * (row % 2))
                        .toArray()));
    }

    /** Convection and diffusion on a square mesh, driven along one edge. */
    public static RiccatiEquation mesh(int side) {
        int order = side * side;
        Matrix a = entries(order, order, (row, column) -> {
            int apart = Math.abs(row / side - column / side) + Math.abs(row % side - column % side);
            return apart == 0 ? -4 : apart == 1 ? (row > column ? 1.3 : 0.7) : 0;
        });
        return RiccatiEquation.of(a, entries(order, 1, (row, column) -> row < side ? 1 : 0));
    }

    /** The same plant with each state x replaced by x/unit. */
    public static RiccatiEquation inUnits(RiccatiEquation plant, IntToDoubleFunction unit) {
        double[] units = IntStream.range(0, plant.states()).mapToDouble(unit).toArray();
        Matrix forth = Matrix.diagonal(units);
        Matrix back =
                Matrix.diagonal(Arrays.stream(units).map(factor -> 1 / factor).toArray());
        RiccatiEquation scaled = RiccatiEquation.of(back.times(plant.a()).times(forth), back.times(plant.b()))
                .stateWeight(forth.times(plant.q()).times(forth));
        return plant.e().map(e -> scaled.massMatrix(back.times(e).times(forth))).orElse(scaled);
    }

    /** The plant sampled by the rule that takes this share of the slope from the end of each step. */
    public static DiscreteRiccatiEquation sampled(RiccatiEquation plant, double period, double implicit) {
        Matrix e = plant.e().orElseGet(() -> Matrix.identity(plant.states()));
        var steps = DiscreteRiccatiEquation.of(
                        e.plus(plant.a().scaledBy((1 - implicit) * period)),
                        plant.b().scaledBy(period))
                .massMatrix(e.plus(plant.a().scaledBy(-implicit * period)))
                .stateWeight(plant.q())
                .inputWeight(plant.r());
        return plant.s().map(steps::crossWeight).orElse(steps);
    }

    /** A plant with one input that arrives some steps late. The inputs on their way are further states, of no weight. */
    public static DiscreteRiccatiEquation delayed(DiscreteRiccatiEquation plant, int steps) {
        int order = plant.states() + steps;
        Dense a = Dense.blockDiagonal(Matrices.toDense(plant.a()), Matrices.toDense(tridiagonal(steps, 0, 0, 1)));
        a.block(0, plant.states(), plant.states(), 1).set(Matrices.toDense(plant.b()));
        return DiscreteRiccatiEquation.of(Matrices.toMatrix(a), single(order, 1, order - 1, 0, 1))
                .massMatrix(Matrices.toMatrix(
                        Dense.blockDiagonal(Matrices.toDense(plant.e().orElseThrow()), Dense.identity(steps))))
                .stateWeight(
                        Matrices.toMatrix(Dense.blockDiagonal(Matrices.toDense(plant.q()), Dense.zeros(steps, steps))));
    }

    /** A random band with entries of about unit size. */
    public static Matrix band(int order, int width, Random random) {
        int[] offsets = IntStream.rangeClosed(-width, width).toArray();
        double[][] diagonals = IntStream.of(offsets)
                .mapToObj(offset ->
                        random.doubles(order - Math.abs(offset), -1, 1).toArray())
                .toArray(double[][]::new);
        return Matrix.banded(order, offsets, diagonals);
    }

    /** A random banded plant: stable or not, with few or many inputs, with or without E, S, and a banded R. */
    public static RiccatiEquation randomPlant(long seed) {
        Random random = new Random(seed * 7919);
        int order = 70 + random.nextInt(90);
        boolean many = random.nextInt(3) == 0;
        int inputs = many ? order / (1 + random.nextInt(2)) : 1 + random.nextInt(4);
        int width = 1 + random.nextInt(3);
        Matrix a = band(order, width, random).plus(Matrix.identity(order).scaledBy(many ? -0.5 : -1.2 - 0.3 * width));
        for (int unstable = random.nextInt(3); unstable > 0; unstable--) {
            int state = random.nextInt(order);
            a = a.plus(single(order, order, state, state, 4));
        }
        int spacing = order / inputs;
        Matrix b = many
                ? entries(
                        order,
                        inputs,
                        (row, column) -> row == spacing * column ? 1 : row == spacing * column + 1 ? 0.5 : 0)
                : random(order, inputs, seed);
        Matrix root = band(order, 1, random);
        Matrix q = root.times(root.transpose()).plus(Matrix.identity(order).scaledBy(random.nextBoolean() ? 0.1 : 0));
        Matrix r = random.nextBoolean()
                ? tridiagonal(inputs, 0.4, 1, 0.4)
                : Matrix.diagonal(random.doubles(inputs, 0.1, 10).toArray());
        RiccatiEquation plant = RiccatiEquation.of(a, b).inputWeight(r).stateWeight(q);
        if (random.nextBoolean()) {
            plant = plant.massMatrix(band(order, 1, random).scaledBy(0.3).plus(Matrix.identity(order)));
        }
        if (random.nextBoolean()) {
            Matrix s = many ? b.scaledBy(0.2) : random(order, inputs, seed + 1).scaledBy(0.1);
            plant = plant.crossWeight(s).stateWeight(q.plus(s.scaledBy(10).times(s.transpose())));
        }
        return plant;
    }

    /** Diffusion with small losses over a random tree, with two inputs. */
    public static RiccatiEquation tree(int order, long seed) {
        Random random = new Random(seed);
        Dense a = Dense.identity(order).scale(-0.01);
        for (int node = 1; node < order; node++) {
            int other = random.nextInt(node);
            double conductance = 0.5 + random.nextDouble();
            a.set(node, other, conductance);
            a.set(other, node, conductance);
            a.set(node, node, a.get(node, node) - conductance);
            a.set(other, other, a.get(other, other) - conductance);
        }
        Matrix b = single(order, 2, 0, 0, 1).plus(single(order, 2, order - 1, 1, 1));
        return RiccatiEquation.of(entries(order, order, a::get), b).stateWeight(Matrix.identity(order));
    }
}
