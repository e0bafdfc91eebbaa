/** What the commands other than {@code run} do, for Java programs: simulate, estimate, score, study a setup or an atom, and list what is installed. */
@NullMarked
package org.rydchirp.experiments.tasks;

import org.jspecify.annotations.NullMarked;
