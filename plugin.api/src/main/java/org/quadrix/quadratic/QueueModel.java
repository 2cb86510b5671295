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
    private final @Nullable Matrix local0;
    private final Time time;

    private QueueModel(Matrix up, Matrix local, Matrix down, @Nullable Matrix local0, Time time) {
        this.up = up;
        this.local = local;
        this.down = down;
        this.local0 = local0;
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
        Matrix moves = up.plus(down);
        Time time = Rates.detectTime(moves, local);
        Rates.requireNonnegative("Local", local, time == Time.CONTINUOUS);
        Rates.requireRowSums("Up + Local + Down", moves, local, time);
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
        Rates.requireRowSums("Up + Local0", up, local0, time);
        return new QueueModel(up, local, down, local0, time);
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
        return Optional.ofNullable(local0);
    }

    /** The equation Up·G² + Local·G + Down = 0, with Local − I in place of Local in discrete time. */
    public QuadraticEquation equation() {
        Matrix generator =
                time == Time.DISCRETE ? local.plus(Matrix.identity(phases()).scaledBy(-1)) : local;
        return QuadraticEquation.of(up, generator, down);
    }
}
