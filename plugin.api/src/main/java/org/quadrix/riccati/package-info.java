/** The Riccati equations of continuous and discrete time, their solver services, and their solutions. */
@Export
@Version("1.1.0")
@NullMarked
package org.quadrix.riccati;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
