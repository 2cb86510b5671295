/** What every solver shares: options, progress, the report, service properties and typed failures. */
@Export
@Version("1.3.0")
@NullMarked
package org.quadrix.solve;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
