package org.rydchirp.waveform.internal.noise;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.rint;

/**
 * The shape of a capture. Its traces are counted in order of frame and then of channel.
 *
 * @param interval between samples, in s
 */
public record Sampling(int frames, int channels, int samples, double interval) {
    public int traces() {
        return frames * channels;
    }

    public int index(int frame, int channel) {
        return frame * channels + channel;
    }

    /** In rad/s. */
    public double nyquist() {
        return PI / interval;
    }

    /** The beat from 0 to Nyquist, in rad/s, whose samples are those of another. */
    public double folded(double beat) {
        return abs(beat - 2 * nyquist() * rint(beat / (2 * nyquist())));
    }
}
