/** Kinds of trial other than the radar's, which a plugin adds as a task. */
@NullMarked
package org.rydchirp.experiments.trials;

import org.jspecify.annotations.NullMarked;
