/** Plants with a singular E: the split of their pencil, and the equation that is left for the differential states. */
@NullMarked
package org.quadrix.impl.equation.descriptor;

import org.jspecify.annotations.NullMarked;
