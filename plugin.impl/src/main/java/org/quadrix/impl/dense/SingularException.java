package org.quadrix.impl.dense;

/**
 * A matrix, or a block that its factorization relies on, is singular to working precision. The caller moves its shift
 * or turns this into one of the API's failures.
 */
public final class SingularException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SingularException() {
        super("the matrix is singular to working precision", null, false, false);
    }
}
