package org.quadrix.impl.equation;

import java.util.Optional;
import org.quadrix.matrix.Matrix;

/** What can be measured of an X and its gain on the user's matrices. The check asks in this order. */
public interface Evidence {
    /**
     * The 2-norms by which a residual is judged. A stands for its delta form.
     *
     * @param residual of the equation's left-hand side
     * @param solution of X
     * @param weight of Q
     * @param inputCost of the quadratic term G·K
     * @param open ‖A‖‖E‖‖X‖, the most that the linear terms could be before they cancel
     * @param closed the same for the closed loop, and so about the residual that an X wrong by its own size could have
     */
    record Norms(double residual, double solution, double weight, double inputCost, double open, double closed) {}

    /** The gain that is judged: the one that was given, or else the one that X gives. */
    Matrix gain();

    /** Whether R + τBᵀXB is invertible. */
    default boolean hasGain() {
        return true;
    }

    /** The norms. The residual is infinite if it overflows. */
    Norms norms();

    /** About ‖X − Xᵀ‖/‖X‖. */
    double asymmetry();

    /** The relative distance between the gain and the one that X gives, beyond what the rounding of X explains. */
    double gainMismatch();

    /** How the closed loop of the gain was shown to be stable, if it was. */
    Optional<String> stability();

    /** The relative error of a stabilizing gain, by a Newton step; or a cheaper bound on it, if that is this small. */
    double gainError(double negligible);

    /** The relative error of X by that step, where the step yields it. A gain need not depend on all of X. */
    default double solutionError() {
        return 0;
    }
}
