/** The matrix polynomial z²A + zB + C with structured coefficients, and solves with it and with its two linear factors. */
@NullMarked
package org.quadrix.impl.structure.polynomial;

import org.jspecify.annotations.NullMarked;
