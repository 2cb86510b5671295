/** Eigenvalues of a quadratic matrix polynomial, from its minimal solution. */
@NullMarked
package org.quadrix.impl.vibration;

import org.jspecify.annotations.NullMarked;
