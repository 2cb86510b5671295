/** Matrices as people type and paste them: literals in brackets, and the displays of MATLAB and Octave. */
@NullMarked
package org.quadrix.host.files.pasted;

import org.jspecify.annotations.NullMarked;
