package org.rydchirp.estimation.internal.check;

import static java.lang.Math.PI;

import java.util.Arrays;
import java.util.List;
import org.rydchirp.bounds.internal.fisher.Information;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.sensing.Setup;

/**
 * Takes some targets' echoes out of one trace, each with the amplitude and phase that fit that trace best. What is left is
 * what no echo from those places can explain, whichever estimator found them.
 */
public final class TraceFit {
    /** Keeps targets at one range from fitting with large echoes that cancel. */
    private static final double DAMPING = 1e-5;

    private final double[][] echoes;
    private final double[][] gram;

    /** For so many channels from a first one, end to end: 1, or 2 for the real and imaginary parts of a complex trace. */
    public TraceFit(Setup setup, List<Estimate> targets, int frame, int channel, int parts) {
        int samples = setup.waveform().samples();
        echoes = new double[2 * targets.size()][parts * samples];
        gram = new double[echoes.length][echoes.length];
        double[] echo = new double[samples];
        Echoes places = Echoes.NONE;
        for (Estimate target : targets) {
            places = places.plus(Echoes.place(
                    setup,
                    target.range(),
                    target.velocity(),
                    name -> target.value(name)
                            .orElse(setup.parameters().interval(name).at(0.5))));
        }
        for (int i = 0; i < echoes.length; i++) {

            for (int part = 0; part < parts; part++) {
                places.write(setup, i / 2, frame * setup.channels().count() + channel + part, i % 2 * PI / 2, echo);
                setup.noise().removeUnknowns(frame, channel + part, echo);
                System.arraycopy(echo, 0, echoes[i], part * samples, samples);
            }
            for (int j = 0; j <= i; j++) {
                gram[i][j] = Kernels.dot(echoes[i], echoes[j]);
                gram[j][i] = gram[i][j];
            }
        }
    }

    /** What the echoes leave of some whitened samples, which are not changed. */
    public double[] residual(double[] trace) {
        double[] left = trace.clone();
        if (echoes.length > 0) {
            double[] amplitudes = Information.step(
                    gram,
                    Arrays.stream(echoes)
                            .mapToDouble(echo -> Kernels.dot(echo, trace))
                            .toArray(),
                    DAMPING);
            for (int i = 0; i < echoes.length; i++) {
                Kernels.add(-amplitudes[i], echoes[i], left);
            }
        }
        return left;
    }
}
