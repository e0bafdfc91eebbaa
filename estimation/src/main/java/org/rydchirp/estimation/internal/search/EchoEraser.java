package org.rydchirp.estimation.internal.search;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.internal.fisher.GainSpectra;
import org.rydchirp.estimation.internal.fit.Fit;
import org.rydchirp.waveform.internal.fft.ChirpSum;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * Takes a fit's echoes out of a trace's spectrum without another FFT. An echo's spectrum is that of g², moved to its
 * beat, and it is subtracted out to where it is sure to lie far below the noise. That is good enough for a search,
 * whose finds are then fitted exactly. Not thread-safe.
 */
final class EchoEraser {
    /** The greatest magnitude that an echo may leave in a bin, where that of the noise is 1. */
    private static final double LEFT = 0.1;

    /** Subtracting in more than this share of the FFT's length is slower than a new FFT. */
    private static final double MOST_BINS = 0.15;

    private final GainSpectra gains;
    private final Setup setup;
    private final int size;
    private final List<ChirpSum> kernels = new ArrayList<>();
    private final double[] re;
    private final double[] im;

    EchoEraser(GainSpectra gains) {
        this.gains = gains;
        setup = gains.setup();
        size = Spectrum.sizeFor(setup.waveform().samples());
        re = new double[size / 2];
        im = new double[size / 2];
    }

    /** Whether a fit's echoes are narrow enough in a frame for {@link #erase}. Strong ones are not. */
    boolean suits(Fit fit, int frame) {
        int subcarriers = setup.waveform().subcarriers();
        double bins = 0;
        for (int m = 0; m < subcarriers; m++) {
            for (int k = 0; k < fit.count(); k++) {
                double reach = reach(fit, k, frame, m);
                // A wild step of a fit can put a beat beyond the bins that an int can count.
                boolean countable = Math.abs(phase(fit, k, frame, m).beat())
                        < 1e3 * setup.waveform().nyquist();
                bins += countable && reach < size / 8.0 ? 2 * reach : Double.POSITIVE_INFINITY;
            }
        }
        return bins <= MOST_BINS * size * subcarriers;
    }

    /** In bins to either side of the beat. A moving target's tone also sweeps over some. */
    private double reach(Fit fit, int echo, int frame, int subcarrier) {
        Waveform waveform = setup.waveform();
        double amplitude = sqrt(fit.power(frame * waveform.subcarriers() + subcarrier, echo));
        double sweep =
                phase(fit, echo, frame, subcarrier).chirp() * waveform.frameDuration() * waveform.sampleInterval();
        return 6 + (amplitude / 2 * gains.variation(frame, subcarrier) / LEFT + Math.abs(sweep)) * size / (2 * PI);
    }

    private BeatPhase phase(Fit fit, int echo, int frame, int subcarrier) {
        return fit.echoes().phase(setup, echo, frame, subcarrier);
    }

    /** The bins of a spectrum that {@link #erase} may change in a frame. */
    BitSet touched(Fit fit, int frame, Spectrum spectrum) {
        BitSet bins = new BitSet();
        for (int k = 0; k < fit.count(); k++) {
            int low = Integer.MAX_VALUE;
            int high = Integer.MIN_VALUE;
            for (int m = 0; m < setup.waveform().subcarriers(); m++) {
                int middle = nearestBin(phase(fit, k, frame, m));
                int reach = (int) reach(fit, k, frame, m);
                low = Math.min(low, middle - reach);
                high = Math.max(high, middle + reach);
            }
            for (int bin = low; bin <= high; bin++) {
                bins.set(spectrum.fold(bin));
            }
        }
        return bins;
    }

    private int nearestBin(BeatPhase psi) {
        return (int) Math.rint(psi.beat() * setup.waveform().sampleInterval() * size / (2 * PI));
    }

    /** Changes the spectrum of one trace's y·g, and adds the magnitude of each bin's change to {@code removed}. */
    void erase(Fit fit, int frame, int subcarrier, Spectrum spectrum, double @Nullable [] removed) {
        Waveform waveform = setup.waveform();
        while (kernels.size() < fit.count()) {
            kernels.add(new ChirpSum(waveform.samples(), waveform.sampleInterval()));
        }
        for (int k = 0; k < fit.count(); k++) {
            BeatPhase psi = phase(fit, k, frame, subcarrier);
            int reach = (int) reach(fit, k, frame, subcarrier);
            int first = nearestBin(psi) - reach;
            kernels.get(k)
                    .transformAt(gains.of(frame, subcarrier), psi.beat(), psi.chirp(), first, 2 * reach + 1, re, im);
            // A·cos ψ + B·sin ψ is c·exp(jψ) plus its conjugate, with c = (A − jB)/2.
            double[] amplitudes = fit.amplitudes()[frame * waveform.subcarriers() + subcarrier];
            double cos = cos(psi.phase());
            double sin = sin(psi.phase());
            double x = (amplitudes[2 * k] * cos + amplitudes[2 * k + 1] * sin) / 2;
            double y = (amplitudes[2 * k] * sin - amplitudes[2 * k + 1] * cos) / 2;
            for (int i = 0; i <= 2 * reach; i++) {
                spectrum.add(first + i, y * im[i] - x * re[i], -x * im[i] - y * re[i]);
            }
            for (int i = 0; removed != null && i <= 2 * reach; i++) {
                removed[spectrum.fold(first + i)] += sqrt((x * x + y * y) * (re[i] * re[i] + im[i] * im[i]));
            }
        }
    }
}
