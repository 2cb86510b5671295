/**
 * Riccati equations small enough to hold densely: the fast inner solver for leaves and projected equations, and the
 * careful one for users, with its diagnosis of plants that have no solution.
 */
@NullMarked
package org.quadrix.impl.riccati.dense;

import org.jspecify.annotations.NullMarked;
