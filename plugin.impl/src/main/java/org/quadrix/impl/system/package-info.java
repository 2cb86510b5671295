/** A plant as iterations see it: products, shifted solves, and a projection. */
@NullMarked
package org.quadrix.impl.system;

import org.jspecify.annotations.NullMarked;
