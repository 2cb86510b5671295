/** The structured doubling algorithm in HODLR arithmetic. The caller validates, orders and makes the final check. */
@NullMarked
package org.quadrix.impl.riccati.sda;

import org.jspecify.annotations.NullMarked;
