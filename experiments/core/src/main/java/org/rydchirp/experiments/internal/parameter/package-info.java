/** Range, velocity and the further parameters of targets, as one list. */
@NullMarked
package org.rydchirp.experiments.internal.parameter;

import org.jspecify.annotations.NullMarked;
