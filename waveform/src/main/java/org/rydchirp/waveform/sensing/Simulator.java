package org.rydchirp.waveform.sensing;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.rydchirp.physics.readout.Readout;
import org.rydchirp.waveform.internal.BeatPhase;
import org.rydchirp.waveform.internal.Lazy;
import org.rydchirp.waveform.internal.Shapes;
import org.rydchirp.waveform.internal.ToneSum;

/**
 * Makes the voltages of a scene. Each thread needs its own, since it keeps scratch arrays.
 *
 * <p>{@link #measure} gives, up to rounding, what whitening {@link #capture} gives for the same stream of noise.
 */
public final class Simulator {
    private final Setup setup;
    private final Waveform waveform;
    private final ToneSum tones;
    private final double[] signal;
    private final double[] quadrature;
    private final Lazy<Capture> scratch;

    private Simulator(Setup setup) {
        this.setup = setup;
        waveform = setup.waveform();
        tones = new ToneSum(waveform);
        signal = new double[waveform.samples()];
        quadrature = new double[waveform.samples()];
        scratch = new Lazy<>(() -> Capture.zeros(setup.waveform()));
    }

    /** A simulator for a setup. */
    public static Simulator of(Setup setup) {
        return new Simulator(setup);
    }

    /** The voltages without noise. */
    public Capture noiseFree(Scene scene) {
        return volts(scene, () -> 0, Capture.zeros(waveform));
    }

    /** The voltages with noise. */
    public Capture capture(Scene scene, UniformRandomProvider noise) {
        return volts(scene, ZigguratSampler.NormalizedGaussian.of(noise), Capture.zeros(waveform));
    }

    /** The whitened measurement. */
    public Measurement measure(Scene scene, UniformRandomProvider noise) {
        return measure(scene, noise, new Measurement(setup));
    }

    /** Overwrites and returns an earlier measurement of the same shape, so that a trial allocates no traces. */
    public Measurement measure(Scene scene, UniformRandomProvider noise, Measurement into) {
        Shapes.require(into.whitened, waveform);
        into.setup = setup;
        ContinuousSampler gaussian = ZigguratSampler.NormalizedGaussian.of(noise);
        if (setup.receiver().model() != ReceiverModel.LINEAR) {
            Whitening.apply(setup, volts(scene, gaussian, scratch.get()), null, into.whitened);
            return into;
        }
        // Whitening would only undo the step to volts.
        for (int p = 0; p < waveform.frames(); p++) {
            for (int m = 0; m < waveform.subcarriers(); m++) {
                linearEcho(scene, p, m);
                double[] trace = into.whitened.trace(p, m);
                for (int s = 0; s < trace.length; s++) {
                    trace[s] = signal[s] + gaussian.sample();
                }
            }
        }
        return into;
    }

    private Capture volts(Scene scene, ContinuousSampler gaussian, Capture into) {
        for (int p = 0; p < waveform.frames(); p++) {
            for (int m = 0; m < waveform.subcarriers(); m++) {
                double[] noise = setup.tables().noise.trace(p, m);
                if (setup.receiver().model() == ReceiverModel.NONLINEAR) {
                    nonlinearVolts(scene, p, m);
                } else {
                    linearEcho(scene, p, m);
                    double[] bias = setup.tables().bias.trace(p, m);
                    for (int s = 0; s < signal.length; s++) {
                        signal[s] = bias[s] + noise[s] * signal[s];
                    }
                }
                double[] trace = into.trace(p, m);
                for (int s = 0; s < trace.length; s++) {
                    trace[s] = signal[s] + noise[s] * gaussian.sample();
                }
            }
        }
        return into;
    }

    /** g·Σ a·cos ψ: the beat of Eq. (36) in units of the noise. */
    private void linearEcho(Scene scene, int frame, int subcarrier) {
        sumEchoes(scene, frame, subcarrier, 0, signal);
        double[] gain = setup.tables().gain.trace(frame, subcarrier);
        for (int s = 0; s < signal.length; s++) {
            signal[s] *= gain[s];
        }
    }

    /** Π(|Ω_l + (μ34/ħ)·Σ E·exp(jψ)|, Δ), Eqs. (10) and (15). */
    private void nonlinearVolts(Scene scene, int frame, int subcarrier) {
        sumEchoes(scene, frame, subcarrier, 0, signal);
        sumEchoes(scene, frame, subcarrier, PI / 2, quadrature);
        double rabiPerAmplitude = setup.receiver().sensor().rabiPerField() / setup.tables().amplitudePerField;
        Readout readout = setup.readout();
        for (int s = 0; s < signal.length; s++) {
            double re = setup.receiver().referenceRabi() + rabiPerAmplitude * signal[s];
            double im = rabiPerAmplitude * quadrature[s];
            signal[s] = readout.bias(
                    sqrt(re * re + im * im), setup.detuning(frame, subcarrier, s * waveform.sampleInterval()));
        }
    }

    /** Σ a·cos(ψ − lag). */
    private void sumEchoes(Scene scene, int frame, int subcarrier, double lag, double[] into) {
        Arrays.fill(into, 0);
        for (int k = 0; k < scene.targets().size(); k++) {
            Target target = scene.targets().get(k);
            BeatPhase phase = BeatPhase.of(
                    setup, frame, subcarrier, setup.delayOf(target.range()), setup.dopplerOf(target.velocity()));
            double angle = target.phase() + lag;
            tones.add(k, phase, target.amplitude() * cos(angle), target.amplitude() * sin(angle), into);
        }
    }
}
