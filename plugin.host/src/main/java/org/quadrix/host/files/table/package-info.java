/** Rows of cells with titles and labels: delimited text, and the sheets of workbooks. */
@NullMarked
package org.quadrix.host.files.table;

import org.jspecify.annotations.NullMarked;
