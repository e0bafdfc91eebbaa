/** Series that stand for costly functions. Not offered to users. */
@NullMarked
package org.rydchirp.physics.internal.series;

import org.jspecify.annotations.NullMarked;
