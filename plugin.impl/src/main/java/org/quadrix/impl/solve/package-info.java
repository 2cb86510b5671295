/** What every solve shares: divide and conquer, the chain of attempts, and the sizes at which dense methods take over. */
@NullMarked
package org.quadrix.impl.solve;

import org.jspecify.annotations.NullMarked;
