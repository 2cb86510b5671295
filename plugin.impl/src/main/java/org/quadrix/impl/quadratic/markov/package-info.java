/** The phase process of a queue: its closed classes, their stationary probabilities and their drifts. */
@NullMarked
package org.quadrix.impl.quadratic.markov;

import org.jspecify.annotations.NullMarked;
