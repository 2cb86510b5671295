/** Generators of test equations at any size. Each gives the named matrices that a model file holds. */
@NullMarked
package org.quadrix.host.gallery;

import org.jspecify.annotations.NullMarked;
