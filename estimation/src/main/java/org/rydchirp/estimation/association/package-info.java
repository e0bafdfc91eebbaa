/** The second stage: which tone belongs to which target, and the line ω = 2c̃τ − ν through them. */
@NullMarked
package org.rydchirp.estimation.association;

import org.jspecify.annotations.NullMarked;
