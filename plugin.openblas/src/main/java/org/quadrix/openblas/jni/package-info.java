/**
 * The classes that call JavaCPP. Only the bundle's private class loader defines them, so the package above reaches
 * them by name, and they use nothing of it.
 */
@NullMarked
package org.quadrix.openblas.jni;

import org.jspecify.annotations.NullMarked;
