/** Finds the structure of the caller's matrices, converts to and from the internal forms, and solves shifted systems with them. */
@NullMarked
package org.quadrix.impl.structure;

import org.jspecify.annotations.NullMarked;
