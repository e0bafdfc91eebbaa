package org.rydchirp.estimation.internal.fit;

import static java.lang.Math.atan2;
import static java.lang.Math.sqrt;

import java.util.HashMap;
import java.util.Map;
import org.rydchirp.bounds.internal.fisher.BurstGram;
import org.rydchirp.bounds.internal.fisher.TraceGroups;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Each echo has one amplitude and one phase in each group of traces, and is whatever the front end says. Every sum runs over the samples. */
public final class PlainModel extends EchoModel {
    public final Waveform layout;
    public final TraceGroups groups;

    private final double[][] traces;
    private final Map<Integer, BurstGram> grams = new HashMap<>();
    private double energy;

    public PlainModel(Setup setup, TraceGroups groups) {
        super(setup);
        this.groups = groups;
        layout = setup.layout();

        traces = new double[layout.traces()][layout.samples()];
    }

    @Override
    public void load(Measurement measurement) {
        measurement.requireWaveform(setup.waveform());
        energy = 0;
        for (int index = 0; index < traces.length; index++) {
            measurement.trace(index / layout.subcarriers(), index % layout.subcarriers(), traces[index]);
            energy += Kernels.dot(traces[index], traces[index]);
        }
    }

    @Override
    Fit solve(Echoes echoes) {
        double[][] correlations = new double[groups.count()][2 * (echoes.count() + echoes.unknowns())];
        double[][][] bursts = grams.computeIfAbsent(echoes.count(), count -> new BurstGram(setup, groups, true, count))
                .of(echoes, (functions, index) -> {
                    for (int i = 0; i < functions.length; i++) {
                        correlations[groups.of()[index]][i] += Kernels.dot(functions[i], traces[index]);
                    }
                });
        return Fit.ofGroups(echoes, groups, bursts, correlations);
    }

    @Override
    public void leave(Fit fit, double[][] into) {
        double[] echo = new double[layout.samples()];
        for (int index = 0; index < traces.length; index++) {
            System.arraycopy(traces[index], 0, into[index], 0, echo.length);
            for (int k = 0; k < fit.count(); k++) {
                double phase = atan2(fit.amplitudes()[index][2 * k + 1], fit.amplitudes()[index][2 * k]);
                fit.echoes().write(setup, k, index, phase, echo);
                Kernels.add(-sqrt(fit.power(index, k)), echo, into[index]);
            }
            setup.noise().removeUnknowns(index / layout.subcarriers(), index % layout.subcarriers(), into[index]);
        }
    }

    @Override
    public double noise(Fit fit) {
        return noiseLeft(
                setup,
                energy,
                fit,
                2L * groups.count() * fit.count() + fit.echoes().unknowns());
    }

    @Override
    Uncertainty assess(Fit fit) {
        return Uncertainty.ofGroups(fit, noise(fit), groups.count());
    }
}
