/** What to run: a definition, and the sweep of setups, scenes and estimators that it stands for. */
@NullMarked
package org.rydchirp.experiments.definition;

import org.jspecify.annotations.NullMarked;
