/** The dense linear algebra that the solvers run on, as a service that native code can provide. */
@Export
@Version("1.0.0")
@NullMarked
package org.quadrix.kernel;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
