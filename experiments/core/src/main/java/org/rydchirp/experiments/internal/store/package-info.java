/** A run's folder and the trials stored in it. The manual describes the format. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.store;

import org.jspecify.annotations.NullMarked;
