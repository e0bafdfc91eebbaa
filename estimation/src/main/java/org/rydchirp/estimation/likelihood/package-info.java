/** Maximum-likelihood estimators, which search delay and Doppler directly and refine all targets together. */
@NullMarked
package org.rydchirp.estimation.likelihood;

import org.jspecify.annotations.NullMarked;
