package org.quadrix.impl.check.riccati;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Lu;
import org.quadrix.impl.equation.RiccatiForm;
import org.quadrix.impl.sparse.Sparse;
import org.quadrix.impl.structure.Matrices;
import org.quadrix.impl.system.Region;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.DiscreteRiccatiEquation;
import org.quadrix.riccati.RiccatiEquation;

/**
 * A banded equation with a root that no solver has found: X, K and the closed loop are drawn first, and A, S and Q follow.
 * Its formulas are the textbook's, on the user's A, and share nothing with the check.
 */
record Planted(Region region, Dense a, Dense b, Dense q, Dense r, Dense e, Dense s, Dense x, Dense gain) {
    /** Names {@link #kinds()} for {@code @MethodSource}. */
    static final String KINDS = "org.quadrix.impl.check.riccati.Planted#kinds";

    /** Half as many inputs are enough to be held as a sparse B. */
    static final int ORDER = 66;

    /**
     * What tells the paths through the check apart.
     *
     * @param general whether the plant has an E, an S and an R that is not diagonal
     */
    record Kind(Region region, boolean manyInputs, boolean general) {}

    static Stream<Kind> kinds() {
        return Stream.of(Region.values())
                .flatMap(region -> IntStream.range(0, 4).mapToObj(at -> new Kind(region, at > 1, at % 2 == 1)));
    }

    /** An equation with its stabilizing solution. */
    static Planted of(Kind kind, int order) {
        return of(kind, order, 0);
    }

    /** An equation with a root whose closed loop has this many unstable poles. */
    static Planted of(Kind kind, int order, int unstable) {
        Random random = new Random(31L * order + unstable);
        int step = kind.region.step();
        int inputs = kind.manyInputs ? order / 2 : 2;
        int spacing = order / inputs;
        Dense e = kind.general ? band(order, 3, 0.6, random) : Dense.identity(order);
        Dense x = band(order, 5, 1, random).symmetrize();
        Dense r = band(inputs, 2, 0.4, random).symmetrize();
        Dense b = Dense.of(
                order,
                inputs,
                (row, column) -> row / spacing == column && row % spacing < 2 ? random.nextDouble(0.1, 0.4) : 0);
        Dense poles = step == 0 ? band(order, -2, 0.4, random) : band(order, 0.3, 0.15, random);
        poles.block(0, 0, unstable, unstable).addToDiagonal(step == 0 ? 4 : 2);
        Dense loop = e.times(poles);
        Dense reach = b.transposeTimes(x).times(step == 0 ? e : loop);
        Dense weight =
                kind.general ? r : Dense.of(inputs, inputs, (row, column) -> row == column ? r.get(row, row) : 0);
        Dense gain = kind.general
                ? b.transposeTimes(band(order, 2, 1, random))
                : Lu.of(weight).solve(reach);
        Dense s = kind.general ? weight.times(gain).minus(reach).transpose() : Dense.zeros(order, inputs);
        Dense q = linearTerms(kind.region, loop, e, x)
                .addProduct(1, gain.transposeTimes(weight), gain)
                .addProduct(-2, s, gain)
                .scale(-1)
                .symmetrize();
        return new Planted(kind.region, loop.plus(b.times(gain)), b, q, weight, e, s, x, gain);
    }

    /** A tridiagonal matrix whose entries are off a multiple of I by up to a spread. */
    static Dense band(int order, double diagonal, double spread, Random random) {
        return Dense.of(order, order, (row, column) -> Math.abs(row - column) > 1 ? 0 : random.nextDouble(-1, 1))
                .scale(spread)
                .addToDiagonal(diagonal);
    }

    static Matrix sparse(Dense matrix) {
        return Matrices.toMatrix(Sparse.of(matrix));
    }

    private static Dense linearTerms(Region region, Dense a, Dense e, Dense x) {
        return region == Region.CONTINUOUS
                ? a.transposeTimes(x).times(e).addProduct(1, e.transposeTimes(x), a)
                : a.transposeTimes(x).times(a).addProduct(-1, e.transposeTimes(x), e);
    }

    int order() {
        return a.rows();
    }

    RiccatiForm form() {
        RiccatiEquation equation =
                RiccatiEquation.of(sparse(a), sparse(b)).stateWeight(sparse(q)).inputWeight(sparse(r));
        equation = e.equals(Dense.identity(order())) ? equation : equation.massMatrix(sparse(e));
        equation = s.maxAbs() == 0 ? equation : equation.crossWeight(sparse(s));
        return RiccatiForm.of(
                region == Region.CONTINUOUS ? equation : DiscreteRiccatiEquation.withMatricesOf(equation));
    }

    /** R, or R + BᵀXB. */
    Dense inputWeightOf(Dense any) {
        return r.plus(b.transposeTimes(any).times(b).scale(region.step()));
    }

    Dense gainOf(Dense any) {
        Dense coupling = b.transposeTimes(any).times(region == Region.CONTINUOUS ? e : a);
        return Lu.of(inputWeightOf(any)).solve(coupling.add(1, s.transpose()));
    }

    /** KᵀRK, or Kᵀ(R + BᵀXB)K. */
    Dense inputCostOf(Dense any) {
        return gainOf(any).transposeTimes(inputWeightOf(any)).times(gainOf(any));
    }

    Dense residualOf(Dense any) {
        return linearTerms(region, a, e, any).add(-1, inputCostOf(any)).add(1, q);
    }

    /** A − BK in delta form. */
    Dense loop() {
        return a.minus(b.times(gain)).add(-region.step(), e);
    }

    /** X with a seeded symmetric error of this relative size. */
    Dense perturbed(double size) {
        Dense error = band(order(), 0, 1, new Random(Double.hashCode(size))).symmetrize();
        return x.plus(error.scale(size * x.normFrobenius() / error.normFrobenius()));
    }

    /** The same root beside a plant with this B. */
    Planted withInputs(Dense other) {
        return new Planted(region, a, other, q, r, e, s, x, gain);
    }

    /** The plant with no weight on its states, of which X = 0 is a root. */
    Planted unweighted() {
        Dense none = Dense.zeros(order(), order());
        return new Planted(region, a, b, none, r, e, s.scaled(0), none, gain.scaled(0));
    }

    /** The same equation, with its states shuffled and in units that differ by up to this many bits either way. */
    Planted disguised(int bits) {
        Random random = new Random(bits);
        List<Integer> places =
                new ArrayList<>(IntStream.range(0, order()).boxed().toList());
        Collections.shuffle(places, random);
        double[] units = random.doubles(order(), -1, 1)
                .map(share -> Math.scalb(1.0, (int) Math.rint(share * bits)))
                .toArray();
        Dense forth = Dense.of(order(), order(), (row, column) -> places.get(column) == row ? units[column] : 0);
        Dense back = Lu.of(forth).inverse();
        UnaryOperator<Dense> similar = matrix -> back.times(matrix).times(forth);
        UnaryOperator<Dense> congruent = matrix -> forth.transposeTimes(matrix).times(forth);
        return new Planted(
                region,
                similar.apply(a),
                back.times(b),
                congruent.apply(q),
                r,
                similar.apply(e),
                forth.transposeTimes(s),
                congruent.apply(x),
                gain.times(forth));
    }
}
