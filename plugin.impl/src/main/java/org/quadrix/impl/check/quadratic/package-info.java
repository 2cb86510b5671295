/** The judge of any answer to a quadratic equation. It knows nothing of the method that found it. */
@NullMarked
package org.quadrix.impl.check.quadratic;

import org.jspecify.annotations.NullMarked;
