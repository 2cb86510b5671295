/** What a solve carries to each of its threads: its kernel, its workers, its cancellation and its settings. */
@NullMarked
package org.quadrix.impl.work;

import org.jspecify.annotations.NullMarked;
