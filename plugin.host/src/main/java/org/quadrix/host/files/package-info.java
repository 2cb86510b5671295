/**
 * Reads matrices from the files that people have. This package finds a file's format and the variables that are asked
 * for; its subpackages hold the readers, and are used from here alone. No reader trusts a size that a file claims.
 */
@NullMarked
package org.quadrix.host.files;

import org.jspecify.annotations.NullMarked;
