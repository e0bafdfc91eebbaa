/** The built-in experiments on receivers that a laboratory could build. They use only what is offered to every author of experiments. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.real;

import org.jspecify.annotations.NullMarked;
