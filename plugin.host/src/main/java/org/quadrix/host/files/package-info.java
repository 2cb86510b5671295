/**
 * Reads matrices from the files that people have: MAT 4 to 7.3, Octave text, Matrix Market and delimited text. Only
 * {@link org.quadrix.host.files.MatrixFiles} is public. No reader trusts a size that a file claims.
 */
@NullMarked
package org.quadrix.host.files;

import org.jspecify.annotations.NullMarked;
