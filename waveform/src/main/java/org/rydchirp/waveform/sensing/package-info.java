/**
 * The sensing model: setup, scene, simulator and whitened measurement.
 *
 * <p>Units are SI and frequencies are angular. Positive velocity approaches. A <em>trace</em> is the samples of one
 * subcarrier in one frame; frames, subcarriers and samples count from 0.
 */
@NullMarked
package org.rydchirp.waveform.sensing;

import org.jspecify.annotations.NullMarked;
