package org.rydchirp.estimation.internal.fit;

import org.rydchirp.bounds.internal.fisher.TraceGram;
import org.rydchirp.bounds.internal.fisher.TraceGroups;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.sensing.Setup;

/** Each echo has one amplitude and one phase for the whole burst. */
public final class CoherentModel extends ToneModel {

    private final TraceGroups whole;

    public CoherentModel(Setup setup, TraceSums sums) {
        super(setup, sums);
        whole = TraceGroups.coherent(setup);
    }

    @Override
    Fit solve(Echoes echoes) {

        int count = echoes.count();
        double[] ofTrace = new double[4 * count];
        double[] correlation = new double[2 * (count + echoes.unknowns())];
        double[][] burst = new double[correlation.length][correlation.length];
        for (int index = 0; index < traces; index++) {
            TraceGram gram = sums.project(echoes, index, ofTrace);
            gram.addToBurst(burst);
            gram.addToBurst(ofTrace, correlation);
        }
        return Fit.ofGroups(echoes, whole, new double[][][] {burst}, new double[][] {correlation});
    }

    @Override
    int amplitudesPerEcho() {
        return 2;
    }

    @Override
    Uncertainty assess(Fit fit) {
        return Uncertainty.ofGroups(fit, noise(fit), 1);
    }
}
