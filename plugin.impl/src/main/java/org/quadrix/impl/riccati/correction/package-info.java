/** The Riccati equation with a low-rank constant term that corrects a known solution, and its two solvers. */
@NullMarked
package org.quadrix.impl.riccati.correction;

import org.jspecify.annotations.NullMarked;
