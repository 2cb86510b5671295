/** The entry points for AX² + BX + C = 0: the choice of a method, its fallbacks, and the final check of its result. */
@NullMarked
package org.quadrix.impl.quadratic;

import org.jspecify.annotations.NullMarked;
