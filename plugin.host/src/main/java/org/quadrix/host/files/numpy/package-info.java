/** NumPy's arrays and archives, and SciPy's sparse matrices in them. */
@NullMarked
package org.quadrix.host.files.numpy;

import org.jspecify.annotations.NullMarked;
