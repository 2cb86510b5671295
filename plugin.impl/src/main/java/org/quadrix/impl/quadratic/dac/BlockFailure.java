package org.quadrix.impl.quadratic.dac;

import org.jspecify.annotations.Nullable;
import org.quadrix.solve.NoSolutionException;
import org.quadrix.solve.SolverException;

/** A diagonal block that divide and conquer could not solve. The whole equation may have a solution all the same. */
public final class BlockFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int from;
    private final int to;

    /** The failure of a whole block of this order: of its dense solve, or without a cause, of its correction. */
    BlockFailure(int order, @Nullable SolverException cause) {
        this(0, order, cause);
    }

    private BlockFailure(int from, int to, @Nullable Throwable cause) {
        super(null, cause, false, false);
        this.from = from;
        this.to = to;
    }

    /** The same failure, as a block sees it that has this many rows before the one that threw it. */
    BlockFailure shifted(int rows) {
        return new BlockFailure(from + rows, to + rows, getCause());
    }

    /** Whether the failed block starts or ends at this cut. */
    boolean touches(int cut) {
        return from == cut || to == cut;
    }

    /** Whether the block was shown to have no minimal solution of its own. */
    public boolean lacksSolution() {
        return getCause() instanceof NoSolutionException;
    }

    @Override
    public String getMessage() {
        return "a diagonal block of order " + (to - from)
                + (lacksSolution() ? " has no minimal solution" : " did not converge");
    }
}
