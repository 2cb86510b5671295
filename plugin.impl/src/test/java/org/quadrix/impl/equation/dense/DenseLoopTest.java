package org.quadrix.impl.equation.dense;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.system.Region;

class DenseLoopTest {
    private static DeltaForm form(double rate) {
        Dense one = Dense.identity(2);
        return new DeltaForm(Region.CONTINUOUS, Dense.diagonal(rate, -2), one, one, one, null, Dense.zeros(2, 2));
    }

    @Test
    void aLoopStandsOnlyForThoseThatCannotChangeItsVerdict() {
        Dense gain = Dense.diagonal(3, 1);
        DenseLoop loop = DenseLoop.of(form(1), gain);
        assertTrue(loop.standsFor(form(1), gain.scaled(1 + 1e-12)));
        assertFalse(loop.standsFor(form(1), gain.scaled(1 + 1e-9)));
        assertFalse(loop.standsFor(form(1 + 1e-9), gain));
        DenseLoop thin = new DenseLoop(loop.form(), loop.gain(), 1e-11, false, loop.lyapunov());
        assertFalse(thin.standsFor(form(1), gain.scaled(1 + 1e-12)));
    }
}
