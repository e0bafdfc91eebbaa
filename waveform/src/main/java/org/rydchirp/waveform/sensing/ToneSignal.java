package org.rydchirp.waveform.sensing;

import static java.lang.Math.cos;
import static java.lang.Math.sin;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.numerics.ToneSum;

/** A model whose echo is a known real gain times a tone. */
abstract class ToneSignal extends SignalModel {
    ToneSignal(Setup setup) {
        super(setup);
    }

    /** The model's own table of g in one trace, which must not be changed. */
    abstract double[] gainOf(int frame, int subcarrier);

    @Override
    protected final EchoStructure describeEcho() {
        return new EchoStructure.RealGain((frame, subcarrier, into) -> System.arraycopy(
                gainOf(frame, subcarrier), 0, into, 0, setup().waveform().samples()));
    }

    @Override
    public final void echo(int frame, int channel, double delay, double doppler, double phase, double[] into) {
        BeatPhase psi = BeatPhase.of(setup(), frame, channel, delay, doppler);
        Arrays.fill(into, 0);
        new ToneSum(into.length, setup().waveform().sampleInterval())
                .add(0, psi.phase(), psi.beat(), psi.chirp(), cos(phase), sin(phase), into);
        Kernels.multiply(into, gainOf(frame, channel), into);
    }

    @Override
    public Synthesiser synthesiser() {
        return new ToneSynthesiser();
    }

    /** The subcarriers of a frame share each target's tone, which makes this several times faster than adding up echoes. */
    class ToneSynthesiser implements Synthesiser {
        final double[] signal = new double[setup().waveform().samples()];
        private final ToneSum tones =
                new ToneSum(signal.length, setup().waveform().sampleInterval());

        @Override
        public void voltages(Scene scene, DoubleSupplier gaussian, Capture into) {
            linear(scene, gaussian, into);
            toVolts(into);
        }

        @Override
        public void whitened(Scene scene, DoubleSupplier gaussian, Capture into) {
            voltages(scene, gaussian, into);
            whiten(into, null, into);
        }

        /** g·Σ a·cos ψ plus unit noise: Eq. (44). */
        final void linear(Scene scene, DoubleSupplier gaussian, Capture into) {
            for (int p = 0; p < into.frames(); p++) {
                for (int m = 0; m < into.subcarriers(); m++) {
                    sumTones(scene, p, m, 0, signal);
                    addNoise(signal, gainOf(p, m), gaussian, into.trace(p, m));
                }
            }
        }

        private static void addNoise(double[] tones, double[] gain, DoubleSupplier gaussian, double[] into) {
            for (int s = 0; s < into.length; s++) {
                into[s] = tones[s] * gain[s] + gaussian.getAsDouble();
            }
        }

        /** Σ a·cos(ψ − lag). */
        final void sumTones(Scene scene, int frame, int subcarrier, double lag, double[] into) {
            Arrays.fill(into, 0);
            for (int k = 0; k < scene.targets().size(); k++) {
                Target target = setup().asSeen(scene.targets().get(k), frame, 0);
                BeatPhase psi = BeatPhase.of(setup(), frame, subcarrier, target);
                double inPhase = target.amplitude() * cos(target.phase() + lag);
                double quadrature = target.amplitude() * sin(target.phase() + lag);
                tones.add(k, psi.phase(), psi.beat(), psi.chirp(), inPhase, quadrature, into);
            }
        }
    }
}
