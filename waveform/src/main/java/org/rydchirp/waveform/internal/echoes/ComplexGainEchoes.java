package org.rydchirp.waveform.internal.echoes;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.ToneSum;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;

/** Adds echoes with complex gains to whitened traces, sample by sample. Not thread-safe. */
public final class ComplexGainEchoes {
    private final Setup setup;
    private final GainTable table;
    private final ToneSum tones;
    private final double[] cos;
    private final double[] sin;

    public ComplexGainEchoes(Setup setup, GainTable table) {
        this.setup = setup;
        this.table = table;
        tones = new ToneSum(setup.waveform().samples(), setup.waveform().sampleInterval());
        cos = new double[setup.waveform().samples()];
        sin = new double[cos.length];
    }

    /** Adds A·Re z + B·Im z to one trace, where z is the table's own echo, not yet scaled to an SNR. */
    public void add(
            int frame, int subcarrier, double delay, double doppler, double inPhase, double quadrature, double[] into) {
        add(frame, subcarrier, BeatPhase.of(setup, frame, subcarrier, delay, doppler), inPhase, quadrature, into);
    }

    private void add(int frame, int subcarrier, BeatPhase psi, double inPhase, double quadrature, double[] into) {
        Arrays.fill(cos, 0);
        Arrays.fill(sin, 0);
        tones.add(0, psi.phase(), psi.beat(), psi.chirp(), inPhase, quadrature, cos);
        tones.add(0, psi.phase(), psi.beat(), psi.chirp(), -quadrature, inPhase, sin);
        table.curve(frame, psi.beat()).addEcho(subcarrier, cos, sin, into);
    }

    /**
     * Adds some echoes, times a sign, to all traces, which are in order of frame and then of subcarrier.
     *
     * @param amplitudes gives A and B of each echo in a trace, in the units of {@link Target#amplitude}
     */
    public void add(Echoes echoes, IntFunction<double[]> amplitudes, double sign, double[][] traces) {
        int subcarriers = setup.waveform().subcarriers();
        double[] scales = IntStream.range(0, echoes.count())
                .mapToDouble(k -> sign / setup.signalModel().strength(echoes.delay(k), echoes.doppler(k)))
                .toArray();
        for (int p = 0; p < setup.waveform().frames(); p++) {
            for (int k = 0; k < scales.length; k++) {
                for (int m = 0; m < subcarriers; m++) {
                    double[] own = amplitudes.apply(p * subcarriers + m);
                    add(
                            p,
                            m,
                            echoes.phase(setup, k, p, m),
                            scales[k] * own[2 * k],
                            scales[k] * own[2 * k + 1],
                            traces[p * subcarriers + m]);
                }
            }
        }
    }
}
