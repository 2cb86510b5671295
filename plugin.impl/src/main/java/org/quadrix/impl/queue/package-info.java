/** What follows from a queue's G: the matrix R, the recurrence class and the stationary distribution. */
@NullMarked
package org.quadrix.impl.queue;

import org.jspecify.annotations.NullMarked;
