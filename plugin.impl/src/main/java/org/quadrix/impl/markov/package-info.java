/** Markov chains: how a queue is recognized, its closed classes and their drifts, and its conservation law. */
@NullMarked
package org.quadrix.impl.markov;

import org.jspecify.annotations.NullMarked;
