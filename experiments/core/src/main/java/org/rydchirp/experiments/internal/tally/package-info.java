/** Adds trials up into the rows of a summary. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.tally;

import org.jspecify.annotations.NullMarked;
