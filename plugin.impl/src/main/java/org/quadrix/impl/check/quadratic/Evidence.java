package org.quadrix.impl.check.quadratic;

import java.util.Optional;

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
     * About the relative error of X in the Frobenius norm, once X is known to be minimal.
     *
     * @param allowed the error that would pass
     */
    double error(double allowed);

    /** The norms. That of the residual is not finite if X is not. */
    Norms norms();

    /** The equation as a queue's, if its coefficients or their negatives have the signs and row sums of one. */
    Optional<QueueCertificate> queue();

    /** Whether the eigenvalues of X are the smallest roots. */
    Finding roots();
}
