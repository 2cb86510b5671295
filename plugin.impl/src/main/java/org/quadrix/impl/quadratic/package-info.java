/** The entry points for AX² + BX + C = 0: the choice of a method, and the order in which the others are tried. */
@NullMarked
package org.quadrix.impl.quadratic;

import org.jspecify.annotations.NullMarked;
