/** Least-squares fits of echoes to a measurement, and how well they are known. Not offered to users. */
@NullMarked
package org.rydchirp.estimation.internal.fit;

import org.jspecify.annotations.NullMarked;
