package org.quadrix.impl.queue;

import java.util.Comparator;
import java.util.List;
import org.quadrix.impl.markov.ClosedClass;
import org.quadrix.quadratic.QueueAnalysis.Recurrence;

/** The mean change of the level far from level 0, which is the largest over the closed classes of the phases. */
record Drift(List<ClosedClass> classes) {
    double value() {
        return largest().drift();
    }

    /** It covers what has been rounded to zero. */
    double error() {
        ClosedClass phases = largest();
        return phases.error() + Math.abs(phases.rise() - phases.fall() - phases.drift());
    }

    boolean isStable() {
        return value() < 0;
    }

    Recurrence recurrence() {
        if (value() == 0) {
            return Recurrence.NULL_RECURRENT;
        }
        return isStable() ? Recurrence.POSITIVE_RECURRENT : Recurrence.TRANSIENT;
    }

    ClosedClass largest() {
        return classes.stream()
                .max(Comparator.comparingDouble(ClosedClass::drift))
                .orElseThrow(Refusals::neverFalls);
    }
}
