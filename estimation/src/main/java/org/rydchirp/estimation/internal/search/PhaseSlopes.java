package org.rydchirp.estimation.internal.search;

import static java.lang.Math.pow;

import org.rydchirp.bounds.internal.fisher.TimeMoments;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** How much an echo's phase slopes ∂ψ/∂τ and ∂ψ/∂ν vary over the samples that share one amplitude. That sets the width of a peak. */
final class PhaseSlopes {
    private PhaseSlopes() {}

    /** Their covariance, weighted by the echo's power: over the whole burst if {@code coherent}, and else its mean over the traces. */
    static double[][] covariance(Setup setup, boolean coherent) {
        Waveform waveform = setup.waveform();
        double[][] products = new double[2][2];
        double[] means = new double[2];
        double total = 0;
        boolean hasGain = setup.signalModel().structure().envelope().isPresent();
        TimeMoments even = new TimeMoments(1, 0, pow(waveform.frameDuration(), 2) / 12);
        for (int index = 0; index < waveform.traces(); index++) {
            int frame = index / waveform.subcarriers();
            int subcarrier = index % waveform.subcarriers();
            TimeMoments time = hasGain ? TimeMoments.of(setup, frame, subcarrier) : even;
            BeatPhase perDelay = BeatPhase.perDelay(setup, frame, subcarrier, 0, 0);
            BeatPhase[] slopes = {perDelay, BeatPhase.perDoppler(setup, frame, perDelay)};
            double weight = coherent ? time.energy() : 1;
            double[] own = Each.array(2, i -> coherent ? slopes[i].phase() + slopes[i].beat() * time.mean() : 0);
            total += weight;
            for (int i = 0; i < 2; i++) {
                means[i] += weight * own[i];
                for (int j = 0; j < 2; j++) {
                    products[i][j] +=
                            weight * (own[i] * own[j] + slopes[i].beat() * slopes[j].beat() * time.variance());
                }
            }
        }
        for (int i = 0; i < 4; i++) {
            products[i / 2][i % 2] = (products[i / 2][i % 2] - means[i / 2] * means[i % 2] / total) / total;
        }
        return products;
    }
}
