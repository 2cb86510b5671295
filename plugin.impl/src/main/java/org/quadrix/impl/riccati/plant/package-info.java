/** A validated Riccati equation in structured form, AᵀXE + EᵀXA − EᵀXFXE + Q = 0, and its closed loops. */
@NullMarked
package org.quadrix.impl.riccati.plant;

import org.jspecify.annotations.NullMarked;
