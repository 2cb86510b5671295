/** What Krylov spaces tell of the eigenvalues of a large pencil: whether it is stable, and which modes are least so. */
@NullMarked
package org.quadrix.impl.spectrum;

import org.jspecify.annotations.NullMarked;
