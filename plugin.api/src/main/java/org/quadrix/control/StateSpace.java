package org.quadrix.control;

import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * A linear plant that knows its time: E·x' = A·x + B·u + G·w if it is continuous, and E·x⁺ = A·x + B·u + G·w if it is
 * discrete, with the measurements y = C·x + D·u + v. E, G and C are the identity and D is zero until they are set.
 *
 * <p>Each method checks dimensions and finiteness, throws {@link InvalidInputException} if they are wrong, and returns
 * a new plant.
 *
 * <pre>StateSpace arm = StateSpace.continuous(a, b).outputs(c).sampled(0.02);</pre>
 */
public final class StateSpace {
    private record Parts(
            Matrix a,
            Matrix b,
            @Nullable Matrix e,
            @Nullable Matrix c,
            @Nullable Matrix g,
            @Nullable Matrix d,
            Names names) {}

    private final Parts parts;
    private final double period;
    private final @Nullable Sampling sampling;

    private StateSpace(Parts parts, double period, @Nullable Sampling sampling) {
        this.parts = parts;
        this.period = period;
        this.sampling = sampling;
    }

    /** The continuous plant with n×n state matrix A and n×m input matrix B. For a filter alone, m may be 0. */
    public static StateSpace continuous(Matrix a, Matrix b) {
        if (a.rows() == 0) {
            throw new InvalidInputException("A is empty, but a plant needs at least one state.");
        }
        require("A", a, a.rows(), a.rows(), "it has to be square");
        require("B", b, a.rows(), b.columns(), "it needs a row for each state of A");
        return new StateSpace(new Parts(a, b, null, null, null, null, Names.NONE), 0, null);
    }

    /** See {@link #continuous(Matrix, Matrix)}. */
    public static StateSpace continuous(RealMatrix a, RealMatrix b) {
        return continuous(Matrix.of(a), Matrix.of(b));
    }

    /** The plant whose matrices make one step of this period. */
    public static StateSpace discrete(Matrix a, Matrix b, double period) {
        return new StateSpace(continuous(a, b).parts, requirePeriod(period), null);
    }

    /** See {@link #discrete(Matrix, Matrix, double)}. */
    public static StateSpace discrete(RealMatrix a, RealMatrix b, double period) {
        return discrete(Matrix.of(a), Matrix.of(b), period);
    }

    /**
     * The continuous plant M·q'' + D·q' + K·q = B·u. Its state is all positions q, followed by all velocities q'. So
     * E = [I 0; 0 M] and A = [0 I; −K −D], which are as sparse as the given matrices, and M is never inverted. It
     * must be symmetric and positive semidefinite. {@link Structures} has the usual damping and weight.
     */
    public static StateSpace secondOrder(Matrix m, Matrix d, Matrix k, Matrix b) {
        int half = k.rows();
        require("K", k, half, half, "it has to be square");
        require("M", m, half, half, "like K");
        require("D", d, half, half, "like K");
        require("B", b, half, b.columns(), "it needs a row for each row of K");
        Structures.requireMass(m);
        Matrix identity = Matrix.identity(half);
        Matrix a = new Blocks(2 * half, 2 * half)
                .put(identity, 0, half)
                .put(k.scaledBy(-1), half, 0)
                .put(d.scaledBy(-1), half, half)
                .build();
        Matrix e = new Blocks(2 * half, 2 * half)
                .put(identity, 0, 0)
                .put(m, half, half)
                .build();
        return continuous(a, Structures.forces(b)).massMatrix(e);
    }

    /** See {@link #secondOrder(Matrix, Matrix, Matrix, Matrix)}. */
    public static StateSpace secondOrder(RealMatrix m, RealMatrix d, RealMatrix k, RealMatrix b) {
        return secondOrder(Matrix.of(m), Matrix.of(d), Matrix.of(k), Matrix.of(b));
    }

    /** Sets the n×n mass matrix E. */
    public StateSpace massMatrix(Matrix e) {
        require("E", e, states(), states(), "like A");
        return with(new Parts(parts.a, parts.b, e, parts.c, parts.g, parts.d, parts.names));
    }

    /** See {@link #massMatrix(Matrix)}. */
    public StateSpace massMatrix(RealMatrix e) {
        return massMatrix(Matrix.of(e));
    }

    /** Sets the p×n measurement matrix C. */
    public StateSpace outputs(Matrix c) {
        require("C", c, c.rows(), states(), "it needs a column for each state of A");
        requireNames("outputs", parts.names.outputs(), c.rows());
        d().ifPresent(d -> require("C", c, d.rows(), states(), "it needs the rows of D"));
        return with(new Parts(parts.a, parts.b, parts.e, c, parts.g, parts.d, parts.names));
    }

    /** See {@link #outputs(Matrix)}. */
    public StateSpace outputs(RealMatrix c) {
        return outputs(Matrix.of(c));
    }

    /** Sets the p×m feedthrough D, after C. It changes neither a regulator's gain nor a filter's. */
    public StateSpace feedthrough(Matrix d) {
        require(
                "D",
                d,
                c().map(Matrix::rows).orElse(states()),
                inputs(),
                "it needs the rows of C and the columns of B");
        return with(new Parts(parts.a, parts.b, parts.e, parts.c, parts.g, d, parts.names));
    }

    /** See {@link #feedthrough(Matrix)}. */
    public StateSpace feedthrough(RealMatrix d) {
        return feedthrough(Matrix.of(d));
    }

    /** Sets the n×k matrix G through which the process noise enters. */
    public StateSpace noiseInput(Matrix g) {
        require("G", g, states(), g.columns(), "it needs a row for each state of A");
        return with(new Parts(parts.a, parts.b, parts.e, parts.c, g, parts.d, parts.names));
    }

    /** See {@link #noiseInput(Matrix)}. */
    public StateSpace noiseInput(RealMatrix g) {
        return noiseInput(Matrix.of(g));
    }

    /** Sets the names of the signals. Those of the outputs must fit C, once it is set. */
    public StateSpace names(Names names) {
        requireNames("states", names.states(), states());
        requireNames("inputs", names.inputs(), inputs());
        c().ifPresent(c -> requireNames("outputs", names.outputs(), c.rows()));
        return with(new Parts(parts.a, parts.b, parts.e, parts.c, parts.g, parts.d, names));
    }

    /** The names of the signals, which are {@link Names#NONE} until they are set. */
    public Names names() {
        return parts.names;
    }

    /** This continuous plant, sampled with a zero-order hold. See {@link #sampled(double, Sampling)}. */
    public StateSpace sampled(double period) {
        return sampled(period, Sampling.ZERO_ORDER_HOLD);
    }

    /**
     * This continuous plant, sampled by a rule. The result remembers where it came from, since a filter has to sample
     * the noise too, and matrices that are set later are those of the continuous plant. The discrete matrices are
     * computed by a design, or by {@link Designer#sample}.
     */
    public StateSpace sampled(double period, Sampling rule) {
        if (isDiscrete()) {
            throw new InvalidInputException(
                    "The plant is already discrete, with the period " + this.period + ", so it cannot be sampled.");
        }
        return new StateSpace(parts, requirePeriod(period), rule);
    }

    /** The rule, if this plant comes from {@link #sampled}. */
    public Optional<Sampling> sampling() {
        return Optional.ofNullable(sampling);
    }

    /** The continuous plant of one that comes from {@link #sampled}. Any other plant returns itself. */
    public StateSpace unsampled() {
        return sampling == null ? this : new StateSpace(parts, 0, null);
    }

    /** Whether the plant moves in steps. */
    public boolean isDiscrete() {
        return period > 0;
    }

    /** The time of one step, or 0 if the plant is continuous. */
    public double period() {
        return period;
    }

    /** The number of states, n. */
    public int states() {
        return parts.a.rows();
    }

    /** The number of inputs, m. */
    public int inputs() {
        return parts.b.columns();
    }

    /**
     * The state matrix A.
     *
     * @throws IllegalStateException if the plant comes from {@link #sampled}, and not yet from {@link Designer#sample}.
     *     So do {@link #b()}, {@link #e()} and {@link #g()}, lest a continuous matrix be taken for a discrete one
     */
    public Matrix a() {
        return inOwnTime().a;
    }

    /** The input matrix B. */
    public Matrix b() {
        return inOwnTime().b;
    }

    /** The mass matrix E, if it was set. */
    public Optional<Matrix> e() {
        return Optional.ofNullable(inOwnTime().e);
    }

    /** The noise input G, if it was set. */
    public Optional<Matrix> g() {
        return Optional.ofNullable(inOwnTime().g);
    }

    /** The measurement matrix C, if it was set. */
    public Optional<Matrix> c() {
        return Optional.ofNullable(parts.c);
    }

    /** The feedthrough D, if it was set. */
    public Optional<Matrix> d() {
        return Optional.ofNullable(parts.d);
    }

    @Override
    public String toString() {
        return (isDiscrete() ? "discrete plant of period " + period : "continuous plant") + " with " + states()
                + " states and " + inputs() + " inputs";
    }

    private StateSpace with(Parts changed) {
        return new StateSpace(changed, period, sampling);
    }

    private Parts inOwnTime() {
        if (sampling != null) {
            throw new IllegalStateException("The sampled matrices have not been computed. Take them from"
                    + " designer.sample(plant), or the continuous ones from plant.unsampled().");
        }
        return parts;
    }

    private static void requireNames(String signals, List<String> names, int count) {
        if (!names.isEmpty() && names.size() != count) {
            throw new InvalidInputException(
                    "The plant has " + count + " " + signals + ", but " + names.size() + " names for them.");
        }
    }

    private static double requirePeriod(double period) {
        if (!(period > 0 && Double.isFinite(period))) {
            throw new InvalidInputException("The sampling period must be positive and finite, but is " + period + ".");
        }
        return period;
    }

    static void require(String name, Matrix matrix, int rows, int columns, String why) {
        if (matrix.rows() != rows || matrix.columns() != columns) {
            throw new InvalidInputException(name + " is " + matrix.rows() + "x" + matrix.columns() + ", but must be "
                    + rows + "x" + columns + ": " + why + ".");
        }
        matrix.requireFinite(name);
    }
}
