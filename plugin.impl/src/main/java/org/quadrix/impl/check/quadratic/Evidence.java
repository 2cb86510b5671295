package org.quadrix.impl.check.quadratic;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.quadrix.impl.dense.ComplexDense;
import org.quadrix.impl.dense.Operator;

/** What can be measured of an X on the user's matrices. Below, M = AX + B. */
interface Evidence {
    /** The 2-norms by which a residual is judged. */
    record Norms(double residual, double x, double a, double b, double c) {
        /** What the terms of the equation could be before they cancel. */
        double terms() {
            return (a * x + b) * x + c;
        }
    }

    /** A finding on the roots of X, in words. */
    record Finding(boolean minimal, String words) {}

    /**
     * The equation's matrices as operators, for the first term of a Newton step.
     *
     * @param leftInverse multiplies by (zA + M)⁻¹ for some z that is no larger than the gap
     */
    record Operands(Operator a, Operator b, Operator c, Operator x, UnaryOperator<ComplexDense> leftInverse) {}

    /** The operands, once X is known to be minimal. */
    Operands operands();

    /** The norms. That of the residual is not finite if X is not. */
    Norms norms();

    /** The equation as a queue's, if its coefficients or their negatives have the signs and row sums of one. */
    Optional<QueueCertificate> queue();

    /** Whether the eigenvalues of X are the smallest roots. */
    Finding roots();
}
