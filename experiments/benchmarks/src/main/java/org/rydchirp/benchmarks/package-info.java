/** Speed and memory: JMH benchmarks of the kernels, and whole trials measured in turn with the NumPy baselines. */
@NullMarked
package org.rydchirp.benchmarks;

import org.jspecify.annotations.NullMarked;
