/** Estimators that are Python or Octave scripts, run in interpreters of their own. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.script;

import org.jspecify.annotations.NullMarked;
