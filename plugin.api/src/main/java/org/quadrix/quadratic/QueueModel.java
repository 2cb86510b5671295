package org.quadrix.quadratic;

import java.util.Optional;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.quadrix.matrix.Matrix;
import org.quadrix.solve.InvalidInputException;

/**
 * A quasi-birth-death process on the levels 0, 1, 2, … with n phases. Entry (i, j) of Up, Local or Down belongs to a
 * move from phase i to phase j that raises, keeps or lowers the level. Immutable.
 *
 * <p>The entries are probabilities if the rows of Up + Local + Down sum to 1, and rates if they sum to 0. A row may
 * miss its sum by 1e-10 of its total rate.
 */
public final class QueueModel {
    /** Whether the blocks hold probabilities or rates. */
    public enum Time {
        /** Probabilities for each step. */
        DISCRETE,
        /** Rates, with the negated total on the diagonal of Local. */
        CONTINUOUS
    }

    private final Matrix up;
    private final Matrix local;
    private final Matrix down;
    private final @Nullable Boundary boundary;
    private final Time time;

    private record Boundary(Matrix local0, Matrix up0, Matrix down1, Matrix local1) {}

    private QueueModel(Matrix up, Matrix local, Matrix down, @Nullable Boundary boundary, Time time) {
        this.up = up;
        this.local = local;
        this.down = down;
        this.boundary = boundary;
        this.time = time;
    }

    /**
     * The queue with these blocks.
     *
     * @throws InvalidInputException that names the row with a negative entry or a wrong sum
     */
    public static QueueModel of(Matrix up, Matrix local, Matrix down) {
        Orders.requireSquare("Up", up);
        Orders.requireLike("Local", local, "Up", up);
        Orders.requireLike("Down", down, "Up", up);
        Rates.requireNonnegative("Up", up, false);
        Rates.requireNonnegative("Down", down, false);
        Time time = Rates.detectTime(up.plus(down), local);
        Rates.requireNonnegative("Local", local, time == Time.CONTINUOUS);
        Rates.requireRowSums("Up + Local + Down", local, time, up, down);
        return new QueueModel(up, local, down, null, time);
    }

    /** See {@link #of(Matrix, Matrix, Matrix)}. */
    public static QueueModel of(RealMatrix up, RealMatrix local, RealMatrix down) {
        return of(Matrix.of(up), Matrix.of(local), Matrix.of(down));
    }

    /** Sets Local0, which takes the place of Local at level 0, where the level cannot fall. */
    public QueueModel boundary(Matrix local0) {
        Orders.requireLike("Local0", local0, "Up", up);
        Rates.requireNonnegative("Local0", local0, time == Time.CONTINUOUS);
        Rates.requireRowSums("Up + Local0", local0, time, up);
        return new QueueModel(up, local, down, new Boundary(local0, up, down, local), time);
    }

    /** Sets a level 0 of its own size, below a level 1 that keeps Local. */
    public QueueModel boundary(Matrix local0, Matrix up0, Matrix down1) {
        return boundary(local0, up0, down1, local);
    }

    /**
     * Sets a level 0 with n₀ phases of its own.
     *
     * @param local0 the n₀×n₀ moves within level 0
     * @param up0 the n₀×n moves from level 0 to level 1
     * @param down1 the n×n₀ moves from level 1 to level 0
     * @param local1 the n×n moves within level 1
     * @throws InvalidInputException that names the block of a wrong shape, or the row with a negative entry or a wrong sum
     */
    public QueueModel boundary(Matrix local0, Matrix up0, Matrix down1, Matrix local1) {
        Orders.requireSquare("Local0", local0);
        Orders.requireBetween("Up0", up0, "Local0", local0, "Local", local);
        Orders.requireBetween("Down1", down1, "Local", local, "Local0", local0);
        Orders.requireLike("Local1", local1, "Up", up);
        Rates.requireNonnegative("Local0", local0, time == Time.CONTINUOUS);
        Rates.requireNonnegative("Up0", up0, false);
        Rates.requireNonnegative("Down1", down1, false);
        Rates.requireNonnegative("Local1", local1, time == Time.CONTINUOUS);
        Rates.requireRowSums("Up0 + Local0", local0, time, up0);
        Rates.requireRowSums("Up + Local1 + Down1", local1, time, up, down1);
        return new QueueModel(up, local, down, new Boundary(local0, up0, down1, local1), time);
    }

    /** See {@link #boundary(Matrix, Matrix, Matrix)}. */
    public QueueModel boundary(RealMatrix local0, RealMatrix up0, RealMatrix down1) {
        return boundary(Matrix.of(local0), Matrix.of(up0), Matrix.of(down1));
    }

    /** See {@link #boundary(Matrix, Matrix, Matrix, Matrix)}. */
    public QueueModel boundary(RealMatrix local0, RealMatrix up0, RealMatrix down1, RealMatrix local1) {
        return boundary(Matrix.of(local0), Matrix.of(up0), Matrix.of(down1), Matrix.of(local1));
    }

    /** See {@link #boundary(Matrix)}. */
    public QueueModel boundary(RealMatrix local0) {
        return boundary(Matrix.of(local0));
    }

    /** The number of phases, n. */
    public int phases() {
        return up.rows();
    }

    /** The kind of time that the row sums show. */
    public Time time() {
        return time;
    }

    /** The block that raises the level. */
    public Matrix up() {
        return up;
    }

    /** The block that keeps the level, as it was given. */
    public Matrix local() {
        return local;
    }

    /** The block that lowers the level. */
    public Matrix down() {
        return down;
    }

    /** The block that keeps the level at 0, as it was given, if it was set. */
    public Optional<Matrix> local0() {
        return Optional.ofNullable(boundary).map(Boundary::local0);
    }

    /** The block that leads from level 0 to level 1. It is Up unless it was set. */
    public Matrix up0() {
        return boundary == null ? up : boundary.up0();
    }

    /** The block that leads from level 1 to level 0. It is Down unless it was set. */
    public Matrix down1() {
        return boundary == null ? down : boundary.down1();
    }

    /** The block that keeps the level at 1, as it was given. It is Local unless it was set. */
    public Matrix local1() {
        return boundary == null ? local : boundary.local1();
    }

    /**
     * The equation Up·G² + Local·G + Down = 0, with Local − I in place of Local in discrete time. Where rounding has left a
     * row of a sparse or dense Local off its sum, the diagonal entry is taken from the other entries.
     */
    public QuadraticEquation equation() {
        return QuadraticEquation.of(up, Rates.generator(local, time, up, down), down);
    }
}
