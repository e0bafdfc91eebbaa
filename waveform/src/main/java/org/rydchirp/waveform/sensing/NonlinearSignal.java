package org.rydchirp.waveform.sensing;

import static java.lang.Math.PI;
import static java.lang.Math.sqrt;

import java.util.function.DoubleSupplier;
import org.rydchirp.waveform.internal.numerics.ToneSum;

/** See {@link FrontEnds#NONLINEAR}. Its echo is that of a weak target, and its voltages are those of any. */
final class NonlinearSignal extends LinearSignal {
    NonlinearSignal(Setup setup) {
        super(setup);
    }

    @Override
    public Synthesiser synthesiser() {
        Setup setup = setup();
        double[] signal = new double[setup.waveform().samples()];
        double[] quadrature = new double[signal.length];
        ToneSum tones = new ToneSum(signal.length, setup.waveform().sampleInterval());
        double rabiPerAmplitude =
                setup.receiver().sensor().rabiPerField() / amplitudePerField().orElseThrow();
        return new Synthesiser() {
            /** Π(|Ω_l + (μ34/ħ)·Σ E·exp(jψ)|, Δ), Eqs. (10) and (15). */
            @Override
            public void voltages(Scene scene, DoubleSupplier gaussian, Capture into) {
                for (int p = 0; p < into.frames(); p++) {
                    for (int m = 0; m < into.subcarriers(); m++) {
                        EchoSum.sumTones(setup, tones, scene, p, m, 0, signal);
                        EchoSum.sumTones(setup, tones, scene, p, m, PI / 2, quadrature);
                        double[] trace = into.trace(p, m);
                        double[] sd = atom.deviation(p * into.subcarriers() + m);
                        for (int s = 0; s < trace.length; s++) {
                            double re = setup.receiver().referenceRabi() + rabiPerAmplitude * signal[s];
                            double im = rabiPerAmplitude * quadrature[s];
                            double detuning =
                                    setup.detuning(p, m, s * setup.waveform().sampleInterval());
                            trace[s] = readout.bias(sqrt(re * re + im * im), detuning) + sd[s] * gaussian.getAsDouble();
                        }
                    }
                }
            }

            @Override
            public void whitened(Scene scene, DoubleSupplier gaussian, Capture into) {
                voltages(scene, gaussian, into);
                whiten(into, null, into);
            }
        };
    }
}
