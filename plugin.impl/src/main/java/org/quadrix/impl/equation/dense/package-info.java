/** A Riccati equation with all its entries, its balancing, and a Newton step in extended precision. */
@NullMarked
package org.quadrix.impl.equation.dense;

import org.jspecify.annotations.NullMarked;
