/** Plans a run, walks through its blocks in order, and opens and merges stored runs. Not offered to users. */
@NullMarked
package org.rydchirp.experiments.internal.run;

import org.jspecify.annotations.NullMarked;
