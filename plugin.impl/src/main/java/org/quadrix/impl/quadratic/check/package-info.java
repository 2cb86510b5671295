/** The evidence that a large solution, or a queue's solution of any size, is the minimal one. */
@NullMarked
package org.quadrix.impl.quadratic.check;

import org.jspecify.annotations.NullMarked;
