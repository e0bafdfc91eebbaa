/** The stages of a trial that an experiment's Guice module may replace or add to. */
@NullMarked
package org.rydchirp.experiments.pipeline;

import org.jspecify.annotations.NullMarked;
