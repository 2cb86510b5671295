package org.quadrix.impl.riccati.plant;

import org.quadrix.impl.dense.Dense;
import org.quadrix.impl.dense.Operator;
import org.quadrix.impl.krylov.Dynamics;

/**
 * A plant under the feedback of some X.
 *
 * @param dynamics the pencil (A − FXE, E)
 * @param feedback the matrix FXE
 * @param inputCost the matrix EᵀXFXE
 * @param thinGain EᵀXB for the columns B of {@link FewInputs}; it has no columns if the inputs are many
 */
public record ClosedLoop(Dynamics dynamics, Operator feedback, Operator inputCost, Dense thinGain) {}
