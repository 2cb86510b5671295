/** Adapters that put Quadrix behind Hipparchus's own interfaces. */
@Export
@Version("1.0.0")
@NullMarked
package org.quadrix.hipparchus;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
