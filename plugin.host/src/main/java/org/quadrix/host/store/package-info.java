/** What the commands write: MAT files, the solution file's layout, and the safe replacement of an earlier file. */
@NullMarked
package org.quadrix.host.store;

import org.jspecify.annotations.NullMarked;
