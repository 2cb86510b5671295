/** Immutable real matrices that keep their structure: what goes into a solver and what comes out. */
@Export
@Version("1.1.0")
@NullMarked
package org.quadrix.matrix;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
