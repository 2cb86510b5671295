/** The ADI iteration, its shifts, and what is computed by it. */
@NullMarked
package org.quadrix.impl.iterate;

import org.jspecify.annotations.NullMarked;
