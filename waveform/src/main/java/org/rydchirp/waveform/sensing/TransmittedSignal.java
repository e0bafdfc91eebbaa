package org.rydchirp.waveform.sensing;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sin;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;

/**
 * What the transmitter sends, as a complex envelope about the carrier. In frame p, from the start of its guard at
 * t = −guard to t = T, it is s_p(t) = Σ x_m·exp(j(c̃_p·t² + δ_m·t)). Immutable.
 */
public final class TransmittedSignal {
    private final Waveform waveform;
    private final double[][] symbolsRe;
    private final double[][] symbolsIm;

    private TransmittedSignal(Waveform waveform) {
        this.waveform = waveform;
        symbolsRe = new double[waveform.frames()][];
        symbolsIm = new double[waveform.frames()][];
        for (int p = 0; p < waveform.frames(); p++) {
            double[] phases = waveform.symbols().phases(p, waveform.subcarriers());
            symbolsRe[p] = Arrays.stream(phases).map(Math::cos).toArray();
            symbolsIm[p] = Arrays.stream(phases).map(Math::sin).toArray();
        }
    }

    /** The signal of a waveform, with its {@link Waveform#symbols}. */
    public static TransmittedSignal of(Waveform waveform) {
        return new TransmittedSignal(waveform);
    }

    /** s_p(t) at a time in s from the end of the frame's guard. Outside the frame, its chirp goes on. */
    public Complex at(int frame, double time) {
        double spacing = 2 * PI / (waveform.subcarriers() * waveform.chip());
        double turnRe = cos(spacing * time);
        double turnIm = sin(spacing * time);
        double re = 0;
        double im = 0;
        for (int m = waveform.subcarriers() - 1; m >= 0; m--) {
            double next = re * turnRe - im * turnIm + symbolsRe[frame][m];
            im = re * turnIm + im * turnRe + symbolsIm[frame][m];
            re = next;
        }
        double lowest = (waveform.rate(frame) * time + waveform.subcarrierOffset(0)) * time;
        return new Complex(re, im).multiply(new Complex(cos(lowest), sin(lowest)));
    }

    /** The furthest that any subcarrier gets from the carrier, in rad/s. */
    public double highestOffset() {
        return abs(waveform.subcarrierOffset(0))
                + 2 * waveform.fastestRate() * max(waveform.frameDuration(), waveform.guard());
    }

    /**
     * The whole burst for a signal generator, from the start of the first guard, at an interval in s.
     *
     * @return the in-phase samples, and then the quadrature samples
     * @throws IllegalArgumentException if the interval is too long to follow the signal, or gives over 2^28 samples
     */
    public double[][] samples(double interval) {
        Require.check(
                interval > 0 && interval * highestOffset() <= PI,
                "The interval",
                interval,
                "s",
                "above 0 and at most " + Numbers.brief(PI / highestOffset()) + ", since the signal reaches "
                        + Numbers.hertz(highestOffset()) + " from the carrier");
        double count = ceil(waveform.frameStart(waveform.frames()) / interval - 1e-6);
        Require.check(count <= 1 << 28, "The number of samples", count, "", "at most 2^28; lengthen the interval");
        double[][] parts = new double[2][(int) count];
        for (int n = 0; n < count; n++) {
            // The margin keeps a frame's first sample in that frame when its time is rounded down.
            int frame = min(waveform.frames() - 1, (int) ((n + 1e-6) * interval / waveform.frameStart(1)));
            Complex value = at(frame, n * interval - waveform.frameStart(frame) - waveform.guard());
            parts[0][n] = value.getReal();
            parts[1][n] = value.getImaginary();
        }
        return parts;
    }
}
