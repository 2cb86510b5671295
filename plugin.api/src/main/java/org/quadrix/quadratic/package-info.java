/** The quadratic matrix equation AX² + BX + C = 0, its solver service, and the queues and vibrations built on it. */
@Export
@Version("1.1.0")
@NullMarked
package org.quadrix.quadratic;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
