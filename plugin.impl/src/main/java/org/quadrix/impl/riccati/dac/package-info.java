/** Divide and conquer for the Riccati equation: diagonal blocks with virtual ports, and their merging. */
@NullMarked
package org.quadrix.impl.riccati.dac;

import org.jspecify.annotations.NullMarked;
