package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;

import java.util.Arrays;
import org.hipparchus.special.Beta;
import org.rydchirp.waveform.sensing.Waveform;

/** Judges a peak of the summed map against the noise floor around it, for a constant false-alarm rate (CFAR). */
final class Cfar {
    /** A peak is sure if noise makes one as high, anywhere in the map, with less than this chance. */
    private static final double SURE = 1e-6;

    /** A median loses less to the correlation of neighbouring cells than a mean does, by about this factor. */
    private static final double MEDIAN_GAIN = 1.5;

    private final WindowedBurst burst;
    private final FalseAlarms alarms;
    private final double falseAlarm;

    /** A peak's ratio to the floor, in a sum of so many noise powers, whose floor is known from so many more. */
    record Height(double ratio, double terms, double known) {
        /** The chance that noise is so high at one place, by the F distribution, since the floor is uncertain too. */
        double tail() {
            // A median is as precise as the mean of about half its cells.
            double freedom = max(1, known / 2);
            return ratio > 0 ? Beta.regularizedBeta(freedom / (freedom + terms * ratio), freedom, terms) : 1;
        }

        /** The likeliest true height of such a noise peak. It is lower, since its floor has probably come out low. */
        double likeliest() {
            return min(terms * ratio * (known / 2 + terms) / (known / 2 + terms * ratio), 2 * terms + 200);
        }
    }

    /** {@code falseAlarm} is the chance that noise alone makes a peak in the search region stand out. */
    Cfar(WindowedBurst burst, double falseAlarm) {
        this.burst = burst;
        this.falseAlarm = falseAlarm;
        // The covariance of the phase slopes, as the noise weights the samples, sets how wide its peaks are.
        double[][] slopes = burst.slopeProducts(
                r -> burst.maps.get(r).noise.spread() / burst.noiseGain,
                r -> burst.maps.get(r).noise.power() * burst.maps.get(r).slow.noiseSpread / burst.noiseGain);
        alarms = new FalseAlarms(burst.setup, slopes, burst.maps.size() > 1);
    }

    /** For a power and each rate's floor. Rates whose noise is weaker count as fewer terms of the sum. */
    Height height(double power, double[] floors) {
        double floor = Arrays.stream(floors).sum();
        if (!(floor > 0)) {
            return new Height(0, 1, 1);
        }
        double variance = 0;
        double floorVariance = 0;
        double unbiased = 0;
        for (int r = 0; r < floors.length; r++) {
            RateMap map = burst.maps.get(r);
            double cells =
                    max(1, RateMap.floorCells(map.fast.length) * min(1, MEDIAN_GAIN / map.noise.correlatedCells()));
            double own = pow(floors[r] / floor, 2) / map.noise.terms();
            variance += own;
            floorVariance += own / cells;
            // The median of n noise powers is on average ln 2 + 1/(2n) times their mean, not ln 2.
            unbiased += floors[r] / (1 + 1 / (2 * log(2) * cells * map.noise.terms()));
        }
        return new Height(power / unbiased, 1 / variance, 1 / floorVariance);
    }

    boolean standsOut(Height height) {
        return alarms.chance(height.likeliest(), height.terms(), height.tail()) < falseAlarm;
    }

    boolean isSure(Height height) {
        Waveform waveform = burst.setup.waveform();
        return 4 * height.tail() * waveform.frames() * waveform.samples() < SURE;
    }
}
