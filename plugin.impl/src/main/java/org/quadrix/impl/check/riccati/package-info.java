/** Judges an answer to a Riccati equation on the user's own matrices, whoever found it. */
@NullMarked
package org.quadrix.impl.check.riccati;

import org.jspecify.annotations.NullMarked;
