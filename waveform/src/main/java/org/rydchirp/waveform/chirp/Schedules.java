package org.rydchirp.waveform.chirp;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;

/** The built-in schedules. Below, p counts frames from 1 to P. */
public enum Schedules implements Schedule {
    /** The paper's single-chirp baseline: two rates a thousandth apart, since one rate is rank-deficient. */
    SC,
    /** Dual chirp: the smallest and the largest rate. */
    DC,
    /** Uniform: min + p·(max − min)/P. */
    MC_UD,
    /** Edge-distributed, Eq. (43). */
    MC_ED,
    /** Like Eq. (43), with the lower edge at −max: down-chirps double the spread of the rates. */
    MC_SYM;

    @Override
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public double[] rates(int frames, RateLimits limits) {
        Require.atLeast("The number of frames", frames, 1);
        return switch (this) {
            case SC -> new double[] {0.999 * limits.max(), limits.max()};
            case DC -> new double[] {limits.min(), limits.max()};
            case MC_UD ->
                IntStream.rangeClosed(1, frames)
                        .mapToDouble(p -> limits.min() + p * (limits.max() - limits.min()) / frames)
                        .toArray();
            case MC_ED -> edges(frames, limits.min() + limits.step(), limits);
            case MC_SYM -> edges(frames, -limits.max(), limits);
        };
    }

    private double[] edges(int frames, double lowest, RateLimits limits) {
        int half = frames / 2;
        double[] rates = new double[frames];
        Arrays.setAll(
                rates, i -> i < half ? lowest + i * limits.step() : limits.max() - (frames - 1 - i) * limits.step());
        if (half > 0 && rates[half - 1] >= rates[half]) {
            throw new IllegalArgumentException("The two edges of " + id() + " meet: " + frames + " rates in steps of "
                    + Numbers.brief(limits.step()) + " do not fit between " + Numbers.brief(lowest) + " and "
                    + Numbers.brief(limits.max()) + " rad/s^2. Use fewer frames or a smaller rate step.");
        }
        return rates;
    }
}
