/** Cyclic reduction in HODLR arithmetic. The caller validates, orders and makes the final check. */
@NullMarked
package org.quadrix.impl.quadratic.cr;

import org.jspecify.annotations.NullMarked;
