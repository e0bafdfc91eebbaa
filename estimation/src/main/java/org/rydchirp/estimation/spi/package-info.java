/**
 * What a plugin implements. Write an {@link org.rydchirp.estimation.spi.EstimatorProvider} and name it in
 * {@code META-INF/services/org.rydchirp.estimation.spi.EstimatorProvider}.
 */
@NullMarked
package org.rydchirp.estimation.spi;

import org.jspecify.annotations.NullMarked;
