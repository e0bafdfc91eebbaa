/** Small complex matrices, and loops that the compiler turns into vector instructions. Not offered to users. */
@NullMarked
package org.rydchirp.physics.internal.linalg;

import org.jspecify.annotations.NullMarked;
