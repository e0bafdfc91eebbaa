/** The four-level master equation as a matrix, and its steady states. Not offered to users. */
@NullMarked
package org.rydchirp.physics.atom.internal.steady;

import org.jspecify.annotations.NullMarked;
