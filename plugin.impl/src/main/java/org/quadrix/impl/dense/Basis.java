package org.quadrix.impl.dense;

/** The basis of a space as it grows. */
public interface Basis {
    /** The basis so far, which must not be changed. */
    Operator vectors();

    /**
     * Adds what is new in a block, whatever the lengths of its columns, and leaves the block as it was.
     *
     * @return a view of the added vectors: fewer than the block had where it lay in the space already
     */
    Dense extend(Dense block);
}
