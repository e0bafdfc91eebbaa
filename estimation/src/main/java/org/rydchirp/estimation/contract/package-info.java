/** The checks that any estimator must pass. They need no test framework. */
@NullMarked
package org.rydchirp.estimation.contract;

import org.jspecify.annotations.NullMarked;
