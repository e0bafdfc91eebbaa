package org.rydchirp.estimation.internal.check;

import static java.lang.Math.expm1;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;

/**
 * What noise alone leaves in a whitened trace.
 *
 * @param energy its mean energy
 * @param floor the variance that its median power stands for
 * @param peak the power that its spectrum stays below
 * @param spike the square that its samples stay below
 */
record ExpectedNoise(double energy, double floor, double peak, double spike) {
    /** The chance that the noise of one trace passes either limit. */
    private static final double FALSE_ALARM = 1e-5;

    /** One draw of coloured noise shows its peaks only roughly, so they are allowed this many times their size, and its spikes twice that. */
    private static final double MARGIN = 3;

    static ExpectedNoise white(int samples) {
        // The tail of the F distribution, since the floor is known only from the trace's own bins.
        double freedom = min(128, max(2, samples / 4.0));
        double limit = freedom * expm1(log(samples / FALSE_ALARM) / freedom);
        return new ExpectedNoise(samples, 1, limit, 2 * limit);
    }

    /** For a receiver whose whitened noise is coloured, given one draw of it. */
    static ExpectedNoise like(Residual draw) {
        ExpectedNoise white = white(draw.samples.length);
        return new ExpectedNoise(
                max(draw.energy, draw.declaredEnergy),
                draw.floor,
                max(white.peak, MARGIN * draw.peak()),
                max(white.spike, 2 * MARGIN * draw.spike));
    }

    /** The same at a residual's own floor, if that is higher: more noise of the same kind makes no peak. */
    ExpectedNoise raisedTo(Residual residual) {
        double scale = max(1, residual.floor / floor);
        return new ExpectedNoise(scale * energy, scale * floor, scale * peak, spike);
    }
}
