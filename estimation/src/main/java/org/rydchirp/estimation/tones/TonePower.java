package org.rydchirp.estimation.tones;

import static java.lang.Math.log10;
import static java.lang.Math.min;
import static java.lang.Math.pow;

import java.util.Arrays;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.numerics.ToneSum;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** The SNR of an estimate, from its tones' power in a sample of the traces. Not thread-safe. */
final class TonePower {
    private static final int MOST_TRACES = 16;

    private final Setup setup;
    private final ToneSum tones;
    private final double[] trace;
    private final double[] gain;
    private final double[] tone;

    TonePower(Setup setup) {
        this.setup = setup;
        tones = new ToneSum(setup.waveform().samples(), setup.waveform().sampleInterval());
        trace = new double[setup.waveform().samples()];
        gain = new double[trace.length];
        tone = new double[trace.length];
    }

    /** In dB, or NaN if the target's tones have no more power than noise alone would give them. */
    double snr(Measurement measurement, Estimate target) {
        Waveform waveform = setup.waveform();
        int used = min(MOST_TRACES, waveform.traces());
        double excess = 0;
        double expected = 0;
        for (int i = 0; i < used; i++) {
            int frame = i * waveform.frames() / used;
            int subcarrier = i % waveform.subcarriers();
            measurement.weightedTrace(frame, subcarrier, trace);
            setup.gain(frame, subcarrier, gain);
            BeatPhase psi = BeatPhase.of(
                    setup, frame, subcarrier, setup.delayOf(target.range()), setup.dopplerOf(target.velocity()));
            // With an echo of amplitude a in unit noise, E|Σ ȳ·g·exp(jψ)|² = (a·Σg²/2)² + Σg²
            double energy = Kernels.dot(gain, gain);
            excess += pow(correlation(psi, 1, 0), 2) + pow(correlation(psi, 0, 1), 2) - energy;
            expected += energy * energy / 4;
        }
        return excess > 0 ? 10 * log10(excess / expected) : Double.NaN;
    }

    private double correlation(BeatPhase psi, double inPhase, double quadrature) {
        Arrays.fill(tone, 0);
        tones.add(0, psi.phase(), psi.beat(), psi.chirp(), inPhase, quadrature, tone);
        return Kernels.dot(trace, tone);
    }
}
