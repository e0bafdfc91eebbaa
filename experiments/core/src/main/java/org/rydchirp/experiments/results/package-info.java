/** What a run gives back, as data: summaries, tables and figures. Outputs draw them. */
@NullMarked
package org.rydchirp.experiments.results;

import org.jspecify.annotations.NullMarked;
