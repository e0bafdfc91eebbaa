/** The check of what an answer leaves of a capture, which every estimator shares. Not offered to users. */
@NullMarked
package org.rydchirp.estimation.internal.check;

import org.jspecify.annotations.NullMarked;
