package org.rydchirp.waveform.chirp;

/** A rule that gives each frame its chirp rate. */
public interface Schedule {
    /** The name that {@code waveform.schedule} gives, in lower case. */
    String id();

    /**
     * One rate per frame, in rad/s².
     *
     * @param frames the number of frames asked for; a schedule of fixed length may ignore it
     * @throws IllegalArgumentException if the frames do not fit between the limits
     */
    double[] rates(int frames, RateLimits limits);
}
