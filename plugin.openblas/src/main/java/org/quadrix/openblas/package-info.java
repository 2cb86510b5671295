/** The native kernel: OpenBLAS and LAPACK, the loading of their libraries, and the off-heap memory that they work in. */
@NullMarked
package org.quadrix.openblas;

import org.jspecify.annotations.NullMarked;
