/**
 * Writes a result as one HTML page with inline SVG, which needs no script, font or other file. Only
 * {@link org.quadrix.host.report.HtmlReport} is public.
 */
@NullMarked
package org.quadrix.host.report;

import org.jspecify.annotations.NullMarked;
