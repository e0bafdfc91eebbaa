/** The points of a definition, with their setups, scenes and estimators. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.sweep;

import org.jspecify.annotations.NullMarked;
