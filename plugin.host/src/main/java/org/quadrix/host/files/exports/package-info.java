/** What modelling tools write: the linearizations of Dymola and OpenModelica, and the matrices of Abaqus. */
@NullMarked
package org.quadrix.host.files.exports;

import org.jspecify.annotations.NullMarked;
