/** The workspaces of MATLAB and Octave. */
@NullMarked
package org.quadrix.host.files.mat;

import org.jspecify.annotations.NullMarked;
