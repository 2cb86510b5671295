/** Rational Krylov spaces, their poles, and what they tell of a spectrum. Nothing here knows which equation it serves. */
@NullMarked
package org.quadrix.impl.krylov;

import org.jspecify.annotations.NullMarked;
