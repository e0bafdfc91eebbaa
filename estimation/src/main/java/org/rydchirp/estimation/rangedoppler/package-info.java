/** The classical estimator of FMCW radar: windowed FFTs, CFAR and interpolation. */
@NullMarked
package org.rydchirp.estimation.rangedoppler;

import org.jspecify.annotations.NullMarked;
