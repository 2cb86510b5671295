/** The final check of a structured Riccati solution, and the diagnosis of a plant that has none. */
@NullMarked
package org.quadrix.impl.riccati.check;

import org.jspecify.annotations.NullMarked;
