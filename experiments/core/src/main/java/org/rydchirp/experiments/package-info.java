/** Defining and running experiments. Start at {@link org.rydchirp.experiments.Run}. */
@NullMarked
package org.rydchirp.experiments;

import org.jspecify.annotations.NullMarked;
