/** How a solver is named, and how it is found on a plain class path, without OSGi. */
@Export
@Version("1.2.0")
@NullMarked
package org.quadrix.discovery;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
