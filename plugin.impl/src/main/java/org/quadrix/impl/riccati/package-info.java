/** The way of a Riccati equation: choose a method, solve, check, and return it in the user's terms. */
@NullMarked
package org.quadrix.impl.riccati;

import org.jspecify.annotations.NullMarked;
