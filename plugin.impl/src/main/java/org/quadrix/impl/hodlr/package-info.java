/** Hierarchical matrices: the HODLR form with its arithmetic, and the nested form that divide and conquer yields. */
@NullMarked
package org.quadrix.impl.hodlr;

import org.jspecify.annotations.NullMarked;
