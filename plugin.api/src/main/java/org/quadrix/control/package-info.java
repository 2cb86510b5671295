/** Control design: plants that know their time, and the regulators and filters for them. */
@Export
@Version("1.2.0")
@NullMarked
package org.quadrix.control;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
