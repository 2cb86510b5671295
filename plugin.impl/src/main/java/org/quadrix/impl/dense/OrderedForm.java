package org.quadrix.impl.dense;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.hipparchus.complex.Complex;

/** A Schur form of a matrix or pencil, whose eigenvalues can be put in any order. */
public interface OrderedForm {
    /** The eigenvalues in their present order. An infinite one is +∞. */
    List<Complex> values();

    /** The orthogonal matrix whose leading columns span the right invariant subspace of the leading eigenvalues. */
    Dense rightVectors();

    /**
     * Reorders this form so that the eigenvalues that pass a test come first. A complex pair goes by its upper member.
     *
     * @return their number, or nothing if they are too close to the others to be moved
     */
    OptionalInt moveToFront(Predicate<Complex> test);
}
