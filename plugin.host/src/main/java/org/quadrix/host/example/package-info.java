/** How a tool of your own follows the solver services as they come and go. */
@NullMarked
package org.quadrix.host.example;

import org.jspecify.annotations.NullMarked;
