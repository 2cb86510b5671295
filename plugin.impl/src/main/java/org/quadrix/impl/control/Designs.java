package org.quadrix.impl.control;

import java.util.List;
import org.quadrix.control.Estimator;
import org.quadrix.control.Regulator;
import org.quadrix.impl.riccati.Answer;

/**
 * A regulator and a filter for one plant, each with the checked answer of its equation.
 *
 * @param tracked the outputs whose integrals are the regulator's last states
 */
public record Designs(Regulator regulator, Answer gain, Estimator filter, Answer dualGain, List<Integer> tracked) {}
