/** The exchange formats of matrix collections: Matrix Market, Harwell-Boeing and Rutherford-Boeing. */
@NullMarked
package org.quadrix.host.files.exchange;

import org.jspecify.annotations.NullMarked;
