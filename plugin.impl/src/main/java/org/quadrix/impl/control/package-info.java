/** What lies between a plant and its Riccati equation: sampling, the filter, and the simulation of a closed loop. */
@NullMarked
package org.quadrix.impl.control;

import org.jspecify.annotations.NullMarked;
