/** The built-in experiments and the verdicts on the paper's claims. They use only what is offered to every author. */
@NullMarked
package org.rydchirp.experiments.internal.paper;

import org.jspecify.annotations.NullMarked;
