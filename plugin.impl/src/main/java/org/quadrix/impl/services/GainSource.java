package org.quadrix.impl.services;

import org.jspecify.annotations.Nullable;
import org.quadrix.matrix.Matrix;
import org.quadrix.riccati.RiccatiCoefficients;
import org.quadrix.solve.Report;
import org.quadrix.solve.SolverOptions;

/** Where a design gets its checked gain from. */
interface GainSource {
    /** What a design has use for. */
    enum Need {
        /** The gain, by the fastest way. */
        GAIN,
        /** X as well, unless it is out of reach. */
        SOLUTION
    }

    /** A gain, with its X if that was formed. */
    record Answer(Matrix gain, @Nullable Matrix x, Report report) {
        Answer with(Report other) {
            return new Answer(gain, x, other);
        }
    }

    Answer answer(RiccatiCoefficients equation, Need need, SolverOptions options);
}
