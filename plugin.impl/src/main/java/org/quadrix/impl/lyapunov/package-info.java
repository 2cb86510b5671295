/** The methods for the Lyapunov equation. */
@NullMarked
package org.quadrix.impl.lyapunov;

import org.jspecify.annotations.NullMarked;
