package org.quadrix.impl.quadratic.dac;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.SolverException;

/** A diagonal block that divide and conquer could not solve. The whole equation may have a solution all the same. */
public final class BlockFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int order;

    /** The cuts that may be to blame, counted in the rows of the block that holds this failure. */
    private final int[] suspects;

    /** The failure of a block of this order: of its dense solve, or without a cause, of its correction. */
    BlockFailure(int order, @Nullable SolverException cause) {
        this(order, new int[] {0, order}, cause);
    }

    private BlockFailure(int order, int[] suspects, @Nullable Throwable cause) {
        super(null, cause, false, false);
        this.order = order;
        this.suspects = suspects;
    }

    /** The same failure, as a block sees it that has this many rows before the one that threw it. */
    BlockFailure shifted(int rows) {
        return new BlockFailure(
                order, Arrays.stream(suspects).map(cut -> cut + rows).toArray(), getCause());
    }

    /** This failure, with the suspects of another attempt on the same block too. */
    BlockFailure and(BlockFailure other) {
        return new BlockFailure(
                order,
                IntStream.concat(Arrays.stream(suspects), Arrays.stream(other.suspects))
                        .toArray(),
                getCause());
    }

    int order() {
        return order;
    }

    boolean suspects(int cut) {
        return Arrays.stream(suspects).anyMatch(suspect -> suspect == cut);
    }

    /** Root n, if the block's finite roots do not split. A block that is merely singular says nothing of the whole. */
    public Optional<Complex> rootWithoutGap() {
        return getCause() instanceof NoSolutionException refusal ? refusal.eigenvalue() : Optional.empty();
    }

    @Override
    public String getMessage() {
        return "a diagonal block of order " + order
                + (getCause() instanceof NoSolutionException ? " has no minimal solution" : " did not converge");
    }
}
