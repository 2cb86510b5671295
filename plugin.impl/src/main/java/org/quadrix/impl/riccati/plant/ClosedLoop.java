package org.quadrix.impl.riccati.plant;

import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.krylov.Dynamics;

/**
 * A plant under the feedback of some X.
 *
 * @param dynamics the pencil (A − FXE, E)
 * @param feedback the matrix FXE
 * @param inputCost the matrix EᵀXFXE
 */
public record ClosedLoop(Dynamics dynamics, Operator feedback, Operator inputCost) {}
