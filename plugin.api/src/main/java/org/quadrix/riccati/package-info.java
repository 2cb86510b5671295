/** The continuous-time Riccati equation, its solver service, and the LQR and Kalman results. */
@Export
@Version("1.0.0")
@NullMarked
package org.quadrix.riccati;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
