/** Keys that a front end or another stage adds to definitions. */
@NullMarked
package org.rydchirp.waveform.keys;

import org.jspecify.annotations.NullMarked;
