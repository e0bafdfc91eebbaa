/** The built-in experiments and their findings. They use only what is offered to every author. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.studies;

import org.jspecify.annotations.NullMarked;
