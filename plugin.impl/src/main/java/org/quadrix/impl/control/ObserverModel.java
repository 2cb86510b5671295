package org.quadrix.impl.control;

import org.quadrix.control.Margins;
import org.quadrix.impl.control.model.Bases;
import org.quadrix.impl.control.model.GramianSolver;
import org.quadrix.impl.control.model.Gramians;
import org.quadrix.impl.control.model.HalfPlaneForm;
import org.quadrix.impl.control.model.Realization;
import org.quadrix.impl.control.model.Truncation;
import org.quadrix.impl.system.Region;

/** A small model with the response of a plant and of its filter, to the accuracy of their Gramians. */
public final class ObserverModel {
    private final Realization observer;
    private final GramianSolver solver;
    private final Gramians gramians;
    private final Truncation truncation;
    private final Bases bases;
    private final Compensator small;

    ObserverModel(Compensator whole, GramianSolver solver) {
        this.solver = solver;
        observer = whole.observer();
        gramians = solver.of(observer).orElseThrow(Reduction::undamped);
        truncation = new Truncation(gramians);
        bases = truncation.bases(OrderSearch.requireStates(truncation));
        small = whole.on(bases);
    }

    /** A projection on all that the observer's inputs reach and its outputs see. */
    Bases space() {
        return solver.projection(observer, gramians);
    }

    Bases bases() {
        return bases;
    }

    Compensator small() {
        return small;
    }

    /** Throws unless the model has the whole plant's response where the sensitivity has its peak. */
    void requireResponse(Margins margins, double period, double tolerance) {
        double peak = observer.region() == Region.CONTINUOUS
                ? margins.peakFrequency()
                : 2 * Math.tan(margins.peakFrequency() * period / 2);
        truncation.requireWithinBound(
                HalfPlaneForm.ifStable(observer.on(bases)).orElseThrow(Reduction::undamped),
                Double.isFinite(peak) ? peak : 0,
                tolerance);
    }
}
