package org.quadrix.riccati;

import java.util.Optional;
import org.quadrix.matrix.Matrix;

/** The six matrices of a Riccati equation in continuous or discrete time. Its class says which time it is. */
public sealed interface RiccatiCoefficients permits RiccatiEquation, DiscreteRiccatiEquation {
    /** The number of states, n. */
    int states();

    /** The number of inputs, m. */
    int inputs();

    /** The state matrix A. */
    Matrix a();

    /** The input matrix B. */
    Matrix b();

    /** The state weight Q. */
    Matrix q();

    /** The input weight R. */
    Matrix r();

    /** The mass matrix E, if it was set. */
    Optional<Matrix> e();

    /** The cross weight S, if it was set. */
    Optional<Matrix> s();
}
