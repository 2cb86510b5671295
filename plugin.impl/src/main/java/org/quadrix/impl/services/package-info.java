/**
 * The services, as Declarative Services components and as {@link java.util.ServiceLoader} providers, with their
 * configuration, choice of kernel and cancellation. No other package of this bundle knows of OSGi.
 */
@NullMarked
package org.quadrix.impl.services;

import org.jspecify.annotations.NullMarked;
