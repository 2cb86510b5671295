/** What the Python package calls. It passes whole stacks as flat arrays, since each call across costs more than a small solve. */
@NullMarked
package org.quadrix.python;

import org.jspecify.annotations.NullMarked;
