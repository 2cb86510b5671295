package org.quadrix.impl.services;

import org.osgi.framework.Constants;
import org.quadrix.solve.SolverProperties;

/** The service properties that the solver components share, as Declarative Services writes them. */
final class Traits {
    static final String DENSE = SolverProperties.ACCEPTS + "=dense";
    static final String SPARSE = SolverProperties.ACCEPTS + "=sparse";
    static final String HODLR = SolverProperties.ACCEPTS + "=hodlr";
    static final String BEST = Constants.SERVICE_RANKING + ":Integer=100";

    private Traits() {}
}
