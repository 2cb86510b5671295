package org.quadrix.control;

/** How a continuous plant E·x' = A·x + B·u, whose input is held for a period T, becomes a discrete one. */
public enum Sampling {
    /** The exact step, x⁺ = exp(T·E⁻¹A)·x + …. Its matrices are dense. */
    ZERO_ORDER_HOLD,
    /** The trapezoidal step (E − TA/2)·x⁺ = (E + TA/2)·x + T·B·u. It keeps a sparse plant sparse. */
    TUSTIN
}
