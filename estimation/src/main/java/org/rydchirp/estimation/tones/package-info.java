/** Estimators that first find each trace's tones and then fit lines to them: their base class, OMP and the NLS grid. */
@NullMarked
package org.rydchirp.estimation.tones;

import org.jspecify.annotations.NullMarked;
