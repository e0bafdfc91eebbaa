/** Computes blocks of trials. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.trial;

import org.jspecify.annotations.NullMarked;
