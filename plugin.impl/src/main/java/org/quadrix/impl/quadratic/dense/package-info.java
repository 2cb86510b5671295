/** The minimal solution of a small quadratic equation, by cyclic reduction or an ordered QZ form. */
@NullMarked
package org.quadrix.impl.quadratic.dense;

import org.jspecify.annotations.NullMarked;
