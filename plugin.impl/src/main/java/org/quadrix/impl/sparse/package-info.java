/** Sparse matrices, orderings that narrow their band, and LU factorizations of shifted band pencils. */
@NullMarked
package org.quadrix.impl.sparse;

import org.jspecify.annotations.NullMarked;
