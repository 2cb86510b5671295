package org.quadrix.impl.krylov;

import java.util.ArrayList;
import java.util.List;
import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.SingularException;

/**
 * A test of stability that finds no eigenvalue. Cayley transforms with poles in the right half-plane shrink every
 * stable mode and no other. So if they take four standard normal vectors below 0.005, a mode that is not stable
 * would have had components of that length in all four together, which has a probability below 1e-10.
 *
 * @param stable whether the vectors vanished; if not, the dynamics are unstable or too lightly damped to tell
 * @param poles the poles in the order of their use; the last ones mirror the modes that would not vanish
 */
public record Contraction(boolean stable, List<Pole> poles) {
    private static final int PROBES = 4;
    private static final double VANISHED = 5e-3;

    private static final int MOST_STEPS = 600;
    private static final int PATIENCE = 80;
    private static final long SEED = 0xca1e;

    /** Runs the test, at one shifted solve for each of some tens of steps. */
    public static Contraction of(Dynamics dynamics) {
        Dense probes = Dense.random(dynamics.order(), PROBES, SEED);
        ResidualPoles chooser = new ResidualPoles();
        List<Pole> poles = new ArrayList<>();
        Headway headway = new Headway(PATIENCE);
        double size = probes.normFrobenius();
        try {
            while (poles.size() < MOST_STEPS && headway.continues(poles.size() * dynamics.stepsPerPole(), size)) {
                for (Pole wanted : chooser.next(dynamics, probes)) {
                    Dynamics.Resolvent resolvent = dynamics.factor(wanted);
                    for (int step = 1; step <= dynamics.stepsPerPole(); step++) {
                        Dense solved = resolvent.times(probes);
                        if (step == dynamics.stepsPerPole()) {
                            chooser.remember(solved);
                        }
                        resolvent.pole().transform(probes, dynamics.massTimes(solved));
                    }
                    poles.add(resolvent.pole());
                    size = probes.normFrobenius();
                    if (size <= VANISHED) {
                        return new Contraction(true, poles);
                    }
                }
            }
        } catch (SingularException eigenvalueOnTheRight) {
            return new Contraction(false, poles);
        }
        return new Contraction(false, poles);
    }
}
