/** What all readers share: the open file, the catalog of its variables, the limits and the failures. */
@NullMarked
package org.quadrix.host.files.input;

import org.jspecify.annotations.NullMarked;
