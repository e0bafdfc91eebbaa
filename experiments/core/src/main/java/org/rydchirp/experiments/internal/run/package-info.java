/** The Monte Carlo runner: wiring, blocks of trials, and their tally in trial order. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.run;

import org.jspecify.annotations.NullMarked;
