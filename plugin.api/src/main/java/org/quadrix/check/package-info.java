/** The independent check of an answer from anywhere. */
@Export
@Version("1.1.0")
@NullMarked
package org.quadrix.check;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
