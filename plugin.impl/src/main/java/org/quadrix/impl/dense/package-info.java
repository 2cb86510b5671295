/** One column-major matrix type, its factorizations and low-rank forms, over the kernel of the running solve. */
@NullMarked
package org.quadrix.impl.dense;

import org.jspecify.annotations.NullMarked;
