/** The outputs that draw: each figure as PNG and as pgfplots, and one page that needs no network. */
@NullMarked
package org.rydchirp.report;

import org.jspecify.annotations.NullMarked;
