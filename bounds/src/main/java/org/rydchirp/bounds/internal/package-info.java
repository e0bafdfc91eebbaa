/** Sums over samples that the bounds and the likelihood estimators share. Not offered to users. */
@NullMarked
package org.rydchirp.bounds.internal;

import org.jspecify.annotations.NullMarked;
