package org.rydchirp.waveform.internal.numerics;

import static java.lang.Math.cos;
import static java.lang.Math.min;
import static java.lang.Math.sin;

import java.util.ArrayList;
import java.util.List;

/**
 * Adds tones to a trace. A slot remembers its last tone, so the subcarriers of a frame, which differ only in phase,
 * share one. Not thread-safe.
 */
public final class ToneSum {
    /** Samples between exact sines, which stop the recurrence's rounding from growing. */
    private static final int RUN = 128;

    private final int samples;
    private final double interval;
    private final List<Slot> slots = new ArrayList<>();

    /** The cosine and the sine of {@link #addEcho}, once that is used. */
    private double[][] parts = {};

    /** For traces of so many samples, at an interval in s. */
    public ToneSum(int samples, double interval) {
        this.samples = samples;
        this.interval = interval;
    }

    /** Adds inPhase·cos ψ + quadrature·sin ψ to {@code trace}, where ψ = phase + beat·u + chirp·u² and u is the time from its middle. */
    public void add(
            int slot, double phase, double beat, double chirp, double inPhase, double quadrature, double[] trace) {
        Slot tone = tuned(slot, beat, chirp);
        double cos = cos(phase);
        double sin = sin(phase);
        double ofCos = inPhase * cos + quadrature * sin;
        double ofSin = quadrature * cos - inPhase * sin;
        double[] re = tone.re;
        double[] im = tone.im;
        for (int s = 0; s < re.length; s++) {
            trace[s] += ofCos * re[s] + ofSin * im[s];
        }
    }

    /** Adds amplitude·Re(e·exp(jψ)) to the trace of a subcarrier, for the complex gain e of a curve. It uses the first slot. */
    public void addEcho(
            GainTable.Curve curve,
            int subcarrier,
            double phase,
            double beat,
            double chirp,
            double amplitude,
            double[] trace) {
        if (parts.length == 0) {
            parts = new double[2][samples];
        }
        Slot tone = tuned(0, beat, chirp);
        double x = amplitude * cos(phase);
        double y = amplitude * sin(phase);
        mix(x, tone.re, -y, tone.im, parts[0]);
        mix(y, tone.re, x, tone.im, parts[1]);
        curve.addEcho(subcarrier, parts[0], parts[1], trace);
    }

    private static void mix(double a, double[] first, double b, double[] second, double[] into) {
        for (int s = 0; s < into.length; s++) {
            into[s] = a * first[s] + b * second[s];
        }
    }

    private Slot tuned(int slot, double beat, double chirp) {
        while (slots.size() <= slot) {
            slots.add(new Slot(samples));
        }
        Slot tone = slots.get(slot);
        tone.tune(beat * interval, chirp * interval * interval);
        return tone;
    }

    /** exp(j·(step·u + bend·u²)), with u in samples from the middle. */
    private static final class Slot {
        final double[] re;
        final double[] im;
        double step = Double.NaN;
        double bend;

        Slot(int samples) {
            re = new double[samples];
            im = new double[samples];
        }

        void tune(double newStep, double newBend) {
            if (newStep != step || newBend != bend) {
                step = newStep;
                bend = newBend;
                for (int start = 0; start < re.length; start += RUN) {
                    int end = min(re.length, start + RUN);
                    if (start > 0 && bend == 0) {
                        turnFirstRun(start, end);
                    } else {
                        fill(start, end);
                    }
                }
            }
        }

        /** A plain tone repeats up to a phase, and these products do not wait for each other as a recurrence's do. */
        private void turnFirstRun(int start, int end) {
            double x = cos(step * start);
            double y = sin(step * start);
            for (int s = start; s < end; s++) {
                re[s] = x * re[s - start] - y * im[s - start];
                im[s] = x * im[s - start] + y * re[s - start];
            }
        }

        private void fill(int start, int end) {
            double u = start - (re.length - 1) / 2.0;
            double angle = (step + bend * u) * u;
            double turn = step + bend * (2 * u + 1);
            double x = cos(angle);
            double y = sin(angle);
            double turnX = cos(turn);
            double turnY = sin(turn);
            double bendX = cos(2 * bend);
            double bendY = sin(2 * bend);
            for (int s = start; s < end; s++) {
                re[s] = x;
                im[s] = y;
                double nextX = x * turnX - y * turnY;
                y = x * turnY + y * turnX;
                x = nextX;
                double nextTurnX = turnX * bendX - turnY * bendY;
                turnY = turnX * bendY + turnY * bendX;
                turnX = nextTurnX;
            }
        }
    }
}
