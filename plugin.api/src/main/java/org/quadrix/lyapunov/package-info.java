/** The Lyapunov equations of continuous and discrete time, their solver service, and their solutions. */
@Export
@Version("1.0.0")
@NullMarked
package org.quadrix.lyapunov;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
