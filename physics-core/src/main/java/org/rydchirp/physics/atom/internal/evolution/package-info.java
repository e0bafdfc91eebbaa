/** The four-level master equation in time, at rest and in a vapour. Not offered to users. */
@NullMarked
package org.rydchirp.physics.atom.internal.evolution;

import org.jspecify.annotations.NullMarked;
