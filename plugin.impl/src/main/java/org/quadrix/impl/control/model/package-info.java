/** Plants with a few inputs and outputs: their Gramians, frequency responses and balanced truncations. */
@NullMarked
package org.quadrix.impl.control.model;

import org.jspecify.annotations.NullMarked;
