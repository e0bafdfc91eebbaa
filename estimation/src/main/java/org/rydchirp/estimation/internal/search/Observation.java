package org.rydchirp.estimation.internal.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rydchirp.bounds.internal.fisher.GainSpectra;
import org.rydchirp.bounds.internal.fisher.RealGainGram;
import org.rydchirp.bounds.internal.fisher.TraceGram;
import org.rydchirp.estimation.internal.fit.EchoModel;
import org.rydchirp.estimation.internal.fit.Fit;
import org.rydchirp.estimation.internal.fit.TraceSums;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.fft.BatchFft;
import org.rydchirp.waveform.internal.fft.ChirpSum;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.internal.numerics.ToneSum;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** One measurement of echoes with a real gain, in the forms that fits and searches need. Not thread-safe. */
public final class Observation implements TraceSums {
    final Setup setup;

    public final RealGainSpectra spectra;

    private final Supplier<GainSpectra> gains;
    private final Map<Integer, RealGainGram> grams = new HashMap<>();

    private final Waveform waveform;
    private final boolean flat;
    private final double[][] traces;

    /** Of y·g, for {@link ChirpSum}. */
    private final Spectrum[] emphasised;

    private final BatchFft fft;

    private final double[] emphasis;
    private final ToneSum tones;
    private final double[] gain;
    private final double[] work;
    private double energy;

    public Observation(Setup setup, Supplier<GainSpectra> gains, boolean coherent) {

        this.gains = gains;
        this.setup = setup;
        waveform = setup.waveform();
        flat = !setup.noise().isKnown();
        Spectrum plan = new Spectrum(waveform.samples());
        traces = new double[waveform.traces()][waveform.samples()];
        emphasised = Stream.generate(plan::sibling).limit(traces.length).toArray(Spectrum[]::new);
        fft = new BatchFft(waveform.samples(), Spectrum.sizeFor(waveform.samples()));

        emphasis = ChirpSum.emphasis(waveform.samples());
        tones = new ToneSum(waveform.samples(), waveform.sampleInterval());
        gain = new double[waveform.samples()];
        work = new double[waveform.samples()];
        spectra = new RealGainSpectra(this, gains, plan, fft, coherent);
    }

    @Override
    public void load(Measurement measurement) {
        measurement.requireWaveform(waveform);
        for (int index = 0; index < traces.length; index++) {
            measurement.trace(index / waveform.subcarriers(), index % waveform.subcarriers(), traces[index]);
        }
        transform();
    }

    /** Takes some echoes of a fit out of the measurement for good. */
    void remove(Fit fit, IntPredicate echoes) {
        for (int index = 0; index < traces.length; index++) {
            subtract(fit, echoes, index);
            System.arraycopy(work, 0, traces[index], 0, work.length);
        }
        transform();
    }

    private void transform() {
        energy = 0;
        // Each trace gives two spectra in turn, so that it is fetched from memory once.
        fft.transform(0, 2 * traces.length, new BatchFft.Job() {
            @Override
            public void trace(int index, double[] into) {
                double[] trace = traces[index / 2];
                if (index % 2 == 0) {
                    setup.gain(index / 2 / waveform.subcarriers(), index / 2 % waveform.subcarriers(), gain);
                    energy += Kernels.dot(trace, trace);
                    Kernels.multiply(trace, gain, into);
                    Kernels.multiply(into, emphasis, work);
                } else {
                    System.arraycopy(work, 0, into, 0, work.length);
                }
            }

            @Override
            public Spectrum spectrum(int index) {
                return (index % 2 == 0 ? spectra.measured : emphasised)[index / 2];
            }

            @Override
            public void done(int index) {
                if (index % 2 == 0) {
                    spectra.renew(index / 2);
                }
            }
        });
    }

    /** Writes what a fit leaves of one trace, times its gain. */
    void weightedResidual(Fit fit, int index, double[] into) {
        subtract(fit, echo -> true, index);
        Kernels.multiply(work, gain, into);
    }

    @Override
    public void leave(Fit fit, double[][] into) {
        for (int index = 0; index < traces.length; index++) {
            subtract(fit, echo -> true, index);
            System.arraycopy(work, 0, into[index], 0, work.length);
        }
    }

    /** Leaves one trace less the echoes in {@link #work}, and its gain in {@link #gain}. */
    private void subtract(Fit fit, IntPredicate echoes, int index) {
        int frame = index / waveform.subcarriers();
        int subcarrier = index % waveform.subcarriers();
        setup.gain(frame, subcarrier, gain);
        Arrays.fill(work, 0);
        for (int k = 0; k < fit.count(); k++) {
            if (echoes.test(k)) {
                BeatPhase psi = fit.echoes().phase(setup, k, frame, subcarrier);
                tones.add(
                        k,
                        psi.phase(),
                        psi.beat(),
                        psi.chirp(),
                        fit.amplitudes()[index][2 * k],
                        fit.amplitudes()[index][2 * k + 1],
                        work);
            }
        }
        double mean = 0;
        for (int s = 0; flat && s < work.length; s++) {
            mean += work[s] / work.length;
        }
        double[] trace = traces[index];
        for (int s = 0; s < work.length; s++) {
            work[s] = trace[s] - gain[s] * (work[s] - mean);
        }
    }

    @Override
    public TraceGram project(Echoes echoes, int index, double[] into) {
        RealGainGram gram = moveTo(echoes, index);
        gram.correlate(emphasised[index], into);
        return gram;
    }

    @Override
    public RealGainGram moveTo(Echoes echoes, int index) {
        RealGainGram gram = grams.computeIfAbsent(echoes.count(), count -> new RealGainGram(gains.get(), count));
        gram.fill(echoes, index / waveform.subcarriers(), index % waveform.subcarriers());
        if (flat) {
            gram.removeMeans(index / waveform.subcarriers(), index % waveform.subcarriers());
        }
        return gram;
    }

    @Override
    public double noise(Fit fit, long parameters) {
        return EchoModel.noiseLeft(setup, energy, fit, parameters + (flat ? traces.length : 0));
    }
}
