package org.rydchirp.estimation.likelihood;

import static java.lang.Math.abs;
import static java.lang.Math.floorMod;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rydchirp.waveform.internal.numerics.ChirpSum;
import org.rydchirp.waveform.internal.numerics.Spectrum;
import org.rydchirp.waveform.internal.numerics.ToneSum;
import org.rydchirp.waveform.internal.numerics.echoes.Echoes;
import org.rydchirp.waveform.internal.numerics.echoes.GainSpectra;
import org.rydchirp.waveform.internal.numerics.echoes.RealGainGram;
import org.rydchirp.waveform.internal.numerics.echoes.TraceGram;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** One measurement of echoes with a real gain, in the forms that fits and searches need. Not thread-safe. */
final class Observation extends BeatSpectra implements TraceSums {
    final Setup setup;

    /** Of the residual, by trace. Only a coherent search keeps them apart. */
    private final Spectrum[] residual;

    private final Supplier<GainSpectra> gains;
    private final Map<Integer, RealGainGram> grams = new HashMap<>();

    private final Waveform waveform;
    private final boolean flat;
    private final double[][] traces;
    private final Spectrum[] emphasised;
    private final double[] emphasis;
    private final ToneSum tones;
    private final double[] gain;
    private final double[] work;
    private double energy;

    Observation(Setup setup, Supplier<GainSpectra> gains, boolean coherent) {
        super(setup.waveform());
        this.gains = gains;
        this.setup = setup;
        waveform = setup.waveform();
        flat = !setup.signalModel().isCalibrated();
        Spectrum plan = new Spectrum(waveform.samples());
        traces = new double[waveform.traces()][waveform.samples()];
        emphasised = Stream.generate(plan::sibling).limit(traces.length).toArray(Spectrum[]::new);
        residual = Stream.generate(() -> coherent ? plan.sibling() : plan)
                .limit(traces.length)
                .toArray(Spectrum[]::new);

        emphasis = ChirpSum.emphasis(waveform.samples());
        tones = new ToneSum(waveform.samples(), waveform.sampleInterval());
        gain = new double[waveform.samples()];
        work = new double[waveform.samples()];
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
        forget();
        for (int index = 0; index < traces.length; index++) {
            setup.gain(index / waveform.subcarriers(), index % waveform.subcarriers(), gain);
            double[] trace = traces[index];
            double sum = 0;
            for (int s = 0; s < trace.length; s++) {
                sum += trace[s] * trace[s];
                work[s] = trace[s] * gain[s] * emphasis[s];
            }
            energy += sum;
            emphasised[index].transform(work);
        }
    }

    @Override
    void fill(Fit fit) {
        Arrays.stream(framePower).forEach(power -> Arrays.fill(power, 0));
        for (int index = 0; index < traces.length; index++) {
            subtract(fit, echo -> true, index);
            for (int s = 0; s < work.length; s++) {
                work[s] *= gain[s];
            }
            residual[index].transform(work);
            double[] re = residual[index].re;
            double[] im = residual[index].im;
            double[] power = framePower[index / waveform.subcarriers()];
            for (int bin = 0; bin < re.length; bin++) {
                power[bin] += re[bin] * re[bin] + im[bin] * im[bin];
            }
        }
        for (double[] power : framePower) {
            for (int bin = 1; bin < power.length / 2; bin++) {
                power[power.length - bin] = power[bin];
            }
        }
    }

    @Override
    double floor() {
        int bins = residual[0].bins();
        double floor = 0;
        for (double[] power : framePower) {
            for (int bin = 0; bin < bins; bin++) {
                floor += power[bin] / bins;
            }
        }
        return floor;
    }

    @Override
    double[] powerAround(int frame, int bin, int reach) {
        int last = residual[0].bins() - 1;
        int folded = abs(floorMod(bin + last, 2 * last) - last);
        return Arrays.copyOfRange(framePower[frame], max(0, folded - reach), min(last, folded + reach) + 1);
    }

    @Override
    double re(int trace, int bin) {
        Spectrum spectrum = residual[trace];
        return bin >= 0 && bin < spectrum.re.length ? spectrum.re[bin] : spectrum.reAt(bin);
    }

    @Override
    double im(int trace, int bin) {
        Spectrum spectrum = residual[trace];
        return bin >= 0 && bin < spectrum.im.length ? spectrum.im[bin] : spectrum.imAt(bin);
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
                BeatPhase psi = BeatPhase.of(
                        setup,
                        frame,
                        subcarrier,
                        fit.echoes().delay(k),
                        fit.echoes().doppler(k));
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

    /** An atom's noise is never taken to be below its model's, and no noise to be below the rounding of the fit. */
    @Override
    public double noise(Fit fit, long parameters) {
        double samples = (double) traces.length * work.length;
        double measured = (energy - fit.explained()) / max(1, samples - parameters - (flat ? traces.length : 0));
        return max(measured, max(flat ? Double.MIN_NORMAL : 1, 1e-9 * energy));
    }
}
