/** The user's Riccati equation, and Newton's step for it. Methods and the check each prepare their own. */
@NullMarked
package org.quadrix.impl.equation;

import org.jspecify.annotations.NullMarked;
