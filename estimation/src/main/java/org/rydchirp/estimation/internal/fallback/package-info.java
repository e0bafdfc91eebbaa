/** What the likelihood estimators answer when a capture departs from their model. Not offered to users. */
@NullMarked
package org.rydchirp.estimation.internal.fallback;

import org.jspecify.annotations.NullMarked;
