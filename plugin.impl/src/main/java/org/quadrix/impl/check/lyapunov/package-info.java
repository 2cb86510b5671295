/** The check of an answer to a Lyapunov equation. */
@NullMarked
package org.quadrix.impl.check.lyapunov;

import org.jspecify.annotations.NullMarked;
