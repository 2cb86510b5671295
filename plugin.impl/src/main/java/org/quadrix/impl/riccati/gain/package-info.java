/** The optimal gain of a plant with few inputs, in either time and for any Q, without X. */
@NullMarked
package org.quadrix.impl.riccati.gain;

import org.jspecify.annotations.NullMarked;
