/** Starts Felix for one command. This package runs outside the framework, and uses only the JDK and the OSGi core. */
@NullMarked
package org.quadrix.host.launch;

import org.jspecify.annotations.NullMarked;
