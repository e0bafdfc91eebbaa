package org.rydchirp.estimation.likelihood;

import static java.lang.Math.max;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.waveform.internal.numerics.ChirpSum;
import org.rydchirp.waveform.internal.numerics.Spectrum;
import org.rydchirp.waveform.internal.numerics.ToneSum;
import org.rydchirp.waveform.internal.numerics.echoes.Echoes;
import org.rydchirp.waveform.internal.numerics.echoes.TraceGram;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** One measurement in the forms that fits and searches need. Not thread-safe. */
final class Observation {
    final Setup setup;

    /** Of the residual that {@link #leave} last made: each frame's power at each bin, summed over its subcarriers. */
    final double[][] framePower;

    /** Of the same residual, by trace. Only a coherent search keeps them apart. */
    final Spectrum[] residual;

    private final Waveform waveform;
    private final boolean flat;
    private final double[][] traces;
    private final Spectrum[] emphasised;
    private final double[] emphasis;
    private final ToneSum tones;
    private final double[] gain;
    private final double[] work;
    private double energy;
    private @Nullable Fit left;

    Observation(Setup setup, boolean coherent) {
        this.setup = setup;
        waveform = setup.waveform();
        flat = !setup.signalModel().isCalibrated();
        Spectrum plan = new Spectrum(waveform.samples());
        traces = new double[waveform.traces()][waveform.samples()];
        emphasised = Stream.generate(plan::sibling).limit(traces.length).toArray(Spectrum[]::new);
        residual = Stream.generate(() -> coherent ? plan.sibling() : plan)
                .limit(traces.length)
                .toArray(Spectrum[]::new);
        framePower = new double[waveform.frames()][plan.bins()];
        emphasis = ChirpSum.emphasis(waveform.samples());
        tones = new ToneSum(waveform.samples(), waveform.sampleInterval());
        gain = new double[waveform.samples()];
        work = new double[waveform.samples()];
    }

    void load(Measurement measurement) {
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
        left = null;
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

    /** Makes the spectra of what a fit leaves over. */
    @SuppressWarnings("ReferenceEquality") // the very same fit, not an equal one
    void leave(Fit fit) {
        if (fit == left) {
            return;
        }
        left = fit;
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
            for (int bin = 0; bin < power.length; bin++) {
                power[bin] += re[bin] * re[bin] + im[bin] * im[bin];
            }
        }
    }

    /** Overwrites {@code into} with what a fit leaves of each trace. */
    void leave(Fit fit, double[][] into) {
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

    /** Moves the Gram matrix to a trace, and writes the trace's inner products with its functions. */
    void project(Echoes echoes, int index, TraceGram gram, double[] into) {
        moveTo(echoes, index, gram);
        gram.correlate(emphasised[index], into);
    }

    void moveTo(Echoes echoes, int index, TraceGram gram) {
        gram.fill(echoes, index / waveform.subcarriers(), index % waveform.subcarriers());
        if (flat) {
            gram.removeMeans(index / waveform.subcarriers(), index % waveform.subcarriers());
        }
    }

    /**
     * The noise's variance, from what a fit with so many parameters leaves. An atom's noise is never taken to be below its
     * model's, and no noise to be below the rounding of the fit.
     */
    double noise(Fit fit, long parameters) {
        double samples = (double) traces.length * work.length;
        double measured = (energy - fit.explained()) / max(1, samples - parameters - (flat ? traces.length : 0));
        return max(measured, max(flat ? Double.MIN_NORMAL : 1, 1e-9 * energy));
    }
}
