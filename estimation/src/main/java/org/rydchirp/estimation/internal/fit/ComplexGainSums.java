package org.rydchirp.estimation.internal.fit;

import static java.lang.Math.atan2;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.internal.fisher.ComplexGainGram;
import org.rydchirp.bounds.internal.fisher.Information;
import org.rydchirp.bounds.internal.fisher.TraceGram;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.ToneSum;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * One measurement of echoes that each have a complex gain, in coloured noise. Each echo weights the samples by the noise
 * at its own beat, which needs no whitening filter. The sums take the gain as constant over short blocks, and two echoes'
 * weights as equal where they overlap. A last step on the exact residual removes the bias of both. Not thread-safe.
 */
public final class ComplexGainSums implements TraceSums {
    /** The residual along the echoes counts as a misfit when it is so many of its standard deviations above the noise. */
    private static final double SIGNIFICANT = 7;

    /** The sums resolve no echo that is weaker than about 30 times this share of the others' energy. */
    private static final double PRECISION = 1e-6;

    /** The most that the last step may explain, as a share of the fit. */
    private static final double MOST_CORRECTED = 0.003;

    /** With very strong echoes, the bias before the last step looks like a misfit, so the step is repeated. */
    private static final int MOST_PASSES = 3;

    private final Setup setup;
    private final Waveform waveform;
    private final GainTable table;
    private final ToneSum tones;
    private final double[][] traces;
    private final double[][] residual;
    private final Map<Integer, ComplexGainGram> grams = new HashMap<>();

    /** While it is set, the sums are this fit's own plus those of what it leaves. */
    private @Nullable Fit base;

    /** The noise's variance, once the last fit has measured it. */
    private OptionalDouble measured = OptionalDouble.empty();

    public ComplexGainSums(Setup setup, GainTable table) {
        this.setup = setup;
        this.table = table;
        waveform = setup.waveform();
        tones = new ToneSum(waveform.samples(), waveform.sampleInterval());
        traces = new double[waveform.traces()][waveform.samples()];
        residual = new double[waveform.traces()][waveform.samples()];
    }

    @Override
    public void load(Measurement measurement) {
        measurement.requireWaveform(waveform);
        base = null;
        measured = OptionalDouble.empty();
        for (int index = 0; index < traces.length; index++) {
            measurement.trace(index / waveform.subcarriers(), index % waveform.subcarriers(), traces[index]);
        }
    }

    @Override
    public ComplexGainGram moveTo(Echoes echoes, int index) {
        ComplexGainGram gram =
                grams.computeIfAbsent(echoes.count(), count -> new ComplexGainGram(setup, table, count, true));
        gram.fill(echoes, index / waveform.subcarriers(), index % waveform.subcarriers());
        return gram;
    }

    @Override
    public TraceGram project(Echoes echoes, int index, double[] into) {
        ComplexGainGram gram = moveTo(echoes, index);
        Fit known = base;
        gram.correlate(known == null ? traces[index] : residual[index], into);
        for (int i = 0; i < into.length && known != null; i++) {
            into[i] += Kernels.dot(known.amplitudes()[index], gram.matrix[i]);
        }
        return gram;
    }

    @Override
    public void leave(Fit fit, double[][] into) {
        for (int index = 0; index < traces.length; index++) {
            System.arraycopy(traces[index], 0, into[index], 0, waveform.samples());
        }
        for (int k = 0; k < fit.count(); k++) {
            subtract(fit, k, into);
        }
        for (int index = 0; index < traces.length; index++) {
            table.spurs(index / waveform.subcarriers(), index % waveform.subcarriers())
                    .remove(into[index]);
        }
    }

    private void subtract(Fit fit, int echo, double[][] from) {
        Echoes echoes = fit.echoes();
        double strength = table.strength(frame -> setup.beat(frame, echoes.delay(echo), echoes.doppler(echo)));
        for (int index = 0; index < traces.length; index++) {
            int frame = index / waveform.subcarriers();
            int subcarrier = index % waveform.subcarriers();
            BeatPhase psi = echoes.phase(setup, echo, frame, subcarrier);
            double phase =
                    psi.phase() - atan2(fit.amplitudes()[index][2 * echo + 1], fit.amplitudes()[index][2 * echo]);
            double amplitude = sqrt(fit.power(index, echo)) / strength;
            tones.addEcho(
                    table.curve(frame, psi.beat()),
                    subcarrier,
                    phase,
                    psi.beat(),
                    psi.chirp(),
                    -amplitude,
                    from[index]);
        }
    }

    @Override
    public double noise(Fit fit, long parameters) {
        return measured.orElse(max(1, PRECISION * fit.explained()));
    }

    @Override
    public boolean isExact() {
        return false;
    }

    @Override
    public Fit polished(Fit fit, EchoModel model) {
        Fit best = fit;
        double noise = 1;
        for (int pass = 0; pass < MOST_PASSES && fit.count() > 0 && (pass == 0 || noise > 1); pass++) {
            leave(best, residual);
            base = best;
            Fit exact = model.solve(best.echoes());
            noise = noiseAlong(exact);
            base = null;
            // A step far beyond the sums' errors comes from a fit that is not determined, and is not taken.
            if (!(exact.promise() < 1 + MOST_CORRECTED * fit.explained())) {
                break;
            }
            best = model.solve(
                    best.echoes().moved(model.withinReach(Information.step(exact.curvature(), exact.gradient(), 0))));
        }
        measured = OptionalDouble.of(noise);
        return best;
    }

    /**
     * The residual's power along the echoes and their slopes, trace by trace, over that of the noise; or 1 if it is not
     * clearly more. A wrong cell shows there long before it shows in the residual's whole energy.
     */
    private double noiseAlong(Fit fit) {
        int functions = 2 * fit.count();
        double[] correlation = new double[2 * functions];
        double[] found = new double[2];
        double[] expected = new double[2];
        double[] squares = new double[2];
        for (int index = 0; index < traces.length; index++) {
            TraceGram gram = project(fit.echoes(), index, correlation);
            for (int i = 0; i < correlation.length; i++) {
                found[i / functions] += pow(correlation[i] - Kernels.dot(fit.amplitudes()[index], gram.matrix[i]), 2);
                expected[i / functions] += gram.matrix[i][i];
                squares[i / functions] += 2 * pow(gram.matrix[i][i], 2);
            }
        }
        return IntStream.range(0, 2)
                .filter(kind -> found[kind] > expected[kind] + SIGNIFICANT * sqrt(squares[kind]))
                .mapToDouble(kind -> found[kind] / expected[kind])
                .max()
                .orElse(1);
    }
}
