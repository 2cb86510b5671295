/** What the readers of text share: lines and numerals. */
@NullMarked
package org.quadrix.host.files.text;

import org.jspecify.annotations.NullMarked;
