/** Rational Krylov spaces and their poles, in either time. Nothing here knows which equation it serves. */
@NullMarked
package org.quadrix.impl.krylov;

import org.jspecify.annotations.NullMarked;
