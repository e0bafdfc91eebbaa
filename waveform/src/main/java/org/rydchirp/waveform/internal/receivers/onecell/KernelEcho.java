package org.rydchirp.waveform.internal.receivers.onecell;

import static java.lang.Math.cos;
import static java.lang.Math.floor;
import static java.lang.Math.sin;

import java.util.stream.DoubleStream;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * The swing w of Im ρ12 that one echo causes in one frame, per rad/s of its Rabi frequency, with its slopes. An echo with
 * the phase θ adds Re(w·exp(jθ)). It is the sum over the subcarriers of x_m·exp(j(δ_m·(t − τ_l) − ψ_m))·T(δ_m − ω).
 */
final class KernelEcho {
    /** w, ∂w/∂τ and ∂w/∂ν, each as its real and its imaginary part. */
    final double[][][] parts;

    private final Setup setup;
    private final Kernel kernel;
    private final double delay;
    private final double doppler;

    KernelEcho(Setup setup, Kernel kernel, int frame, double delay, double doppler) {
        this.setup = setup;
        this.kernel = kernel;
        this.delay = delay;
        this.doppler = doppler;
        Waveform waveform = setup.waveform();
        parts = new double[3][2][waveform.samples()];
        add(frame, 0, waveform.samples(), 0);
        if (frame > 0 && kernel.columns > waveform.samples()) {
            add(frame - 1, waveform.samples(), kernel.columns - waveform.samples(), waveform.frameStart(1));
        }
    }

    /** Adds the echo of a source frame from some of its columns, of which the first is at a time in s. */
    private void add(int source, int firstColumn, int count, double start) {
        Waveform waveform = setup.waveform();
        double[] symbols = waveform.symbols().phases(source, waveform.subcarriers());
        double interval = waveform.sampleInterval();
        double first = start - (waveform.samples() - 1) * interval / 2;
        for (int m = 0; m < symbols.length; m++) {
            BeatPhase psi = BeatPhase.of(setup, source, m, delay, doppler);
            BeatPhase perDelay = BeatPhase.perDelay(setup, source, m, delay, doppler);
            BeatPhase perDoppler = BeatPhase.perDoppler(setup, source, perDelay);
            double offset = waveform.subcarrierOffset(m);
            Cubic cubic = new Cubic(source, kernel.place(offset - psi.beat()));
            double angle = symbols[m]
                    + offset * (start - setup.receiver().referenceDelay())
                    - psi.phase()
                    - (psi.beat() + psi.chirp() * first) * first;
            double turn = (offset - psi.beat() - psi.chirp() * (2 * first + interval)) * interval;
            double x = cos(angle);
            double y = sin(angle);
            double turnX = cos(turn);
            double turnY = sin(turn);
            double bendX = cos(2 * psi.chirp() * interval * interval);
            double bendY = -sin(2 * psi.chirp() * interval * interval);
            for (int s = 0; s < count; s++) {
                int at = 2 * (firstColumn + s);
                double tableRe = cubic.value(at);
                double tableIm = cubic.value(at + 1);
                double re = tableRe * x - tableIm * y;
                double im = tableRe * y + tableIm * x;
                parts[0][0][s] += re;
                parts[0][1][s] += im;

                double slopeRe = cubic.slope(at);
                double slopeIm = cubic.slope(at + 1);
                double byOffsetRe = slopeRe * x - slopeIm * y;
                double byOffsetIm = slopeRe * y + slopeIm * x;
                addSlope(parts[1], s, perDelay, first + s * interval, re, im, byOffsetRe, byOffsetIm);
                addSlope(parts[2], s, perDoppler, first + s * interval, re, im, byOffsetRe, byOffsetIm);
                double next = x * turnX - y * turnY;
                y = x * turnY + y * turnX;
                x = next;
                next = turnX * bendX - turnY * bendY;
                turnY = turnX * bendY + turnY * bendX;
                turnX = next;
            }
        }
    }

    /** A parameter turns the phase, and moves the beat along T. */
    private static void addSlope(
            double[][] into,
            int s,
            BeatPhase slope,
            double u,
            double re,
            double im,
            double byOffsetRe,
            double byOffsetIm) {
        double turning = slope.phase() + (slope.beat() + slope.chirp() * u) * u;
        into[0][s] += turning * im - slope.beat() * byOffsetRe;
        into[1][s] -= turning * re + slope.beat() * byOffsetIm;
    }

    /** Lagrange's cubic through the four rows around a place, and its slope by the offset. */
    private final class Cubic {
        private final float[] first;
        private final float[] second;
        private final float[] third;
        private final float[] fourth;
        private final double[] values;
        private final double[] slopes;

        Cubic(int frame, double place) {
            int row = (int) floor(place);
            double t = place - row;
            first = kernel.row(frame, row - 1);
            second = kernel.row(frame, row);
            third = kernel.row(frame, row + 1);
            fourth = kernel.row(frame, row + 2);
            values = new double[] {
                -t * (t - 1) * (t - 2) / 6, (t * t - 1) * (t - 2) / 2, -t * (t + 1) * (t - 2) / 2, t * (t * t - 1) / 6
            };
            slopes = DoubleStream.of(
                            -(3 * t * t - 6 * t + 2) / 6,
                            (3 * t * t - 4 * t - 1) / 2,
                            -(3 * t * t - 2 * t - 2) / 2,
                            (3 * t * t - 1) / 6)
                    .map(slope -> slope / kernel.spacing)
                    .toArray();
        }

        double value(int at) {
            return values[0] * first[at] + values[1] * second[at] + values[2] * third[at] + values[3] * fourth[at];
        }

        double slope(int at) {
            return slopes[0] * first[at] + slopes[1] * second[at] + slopes[2] * third[at] + slopes[3] * fourth[at];
        }
    }
}
