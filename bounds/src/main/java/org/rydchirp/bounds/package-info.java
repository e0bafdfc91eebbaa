/** Fisher information and the Cramér–Rao bounds on range and velocity. */
@NullMarked
package org.rydchirp.bounds;

import org.jspecify.annotations.NullMarked;
