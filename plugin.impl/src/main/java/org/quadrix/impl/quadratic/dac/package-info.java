/** Divide and conquer for the quadratic equation, and the low-rank correction that joins blocks or updates a solution. */
@NullMarked
package org.quadrix.impl.quadratic.dac;

import org.jspecify.annotations.NullMarked;
