package org.rydchirp.waveform.sensing;

import static java.lang.Math.PI;
import static java.lang.Math.sqrt;

import java.util.function.DoubleSupplier;

/** See {@link FrontEnds#NONLINEAR}. Its echo is that of a weak target, and its voltages are those of any. */
final class NonlinearSignal extends LinearSignal {
    NonlinearSignal(Setup setup) {
        super(setup);
    }

    @Override
    public Synthesiser synthesiser() {
        Setup setup = setup();
        double[] quadrature = new double[setup.waveform().samples()];
        double rabiPerAmplitude =
                setup.receiver().sensor().rabiPerField() / amplitudePerField().orElseThrow();
        return new ToneSynthesiser() {
            /** Π(|Ω_l + (μ34/ħ)·Σ E·exp(jψ)|, Δ), Eqs. (10) and (15). */
            @Override
            public void voltages(Scene scene, DoubleSupplier gaussian, Capture into) {
                for (int p = 0; p < into.frames(); p++) {
                    for (int m = 0; m < into.subcarriers(); m++) {
                        sumTones(scene, p, m, 0, signal);
                        sumTones(scene, p, m, PI / 2, quadrature);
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
        };
    }
}
