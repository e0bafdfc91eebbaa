package org.rydchirp.waveform.sensing;

/** How a target's delay behaves during the burst. */
public enum Motion {
    /** The delay is constant, as in the paper; velocity shows only as a Doppler shift. */
    FROZEN,
    /** The delay changes with the velocity; a range is the range at the start of the burst. */
    MOVING
}
