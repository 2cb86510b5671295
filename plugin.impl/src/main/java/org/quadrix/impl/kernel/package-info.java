/** The portable kernel: dense linear algebra in pure Java. */
@NullMarked
package org.quadrix.impl.kernel;

import org.jspecify.annotations.NullMarked;
