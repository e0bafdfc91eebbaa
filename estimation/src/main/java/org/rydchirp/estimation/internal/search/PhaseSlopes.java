package org.rydchirp.estimation.internal.search;

import static java.lang.Math.pow;

import java.util.Arrays;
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
        for (int index = 0; index < waveform.traces(); index++) {
            int frame = index / waveform.subcarriers();
            int subcarrier = index % waveform.subcarriers();
            double[] time = timeMoments(setup, frame, subcarrier);
            BeatPhase perDelay = BeatPhase.perDelay(setup, frame, subcarrier, 0, 0);
            BeatPhase[] slopes = {perDelay, BeatPhase.perDoppler(setup, frame, perDelay)};
            double weight = coherent ? time[0] : 1;
            double[] own = Arrays.stream(slopes)
                    .mapToDouble(slope -> coherent ? slope.phase() + slope.beat() * time[1] : 0)
                    .toArray();
            total += weight;
            for (int i = 0; i < 2; i++) {
                means[i] += weight * own[i];
                for (int j = 0; j < 2; j++) {
                    products[i][j] += weight * (own[i] * own[j] + slopes[i].beat() * slopes[j].beat() * time[2]);
                }
            }
        }
        for (int i = 0; i < 4; i++) {
            products[i / 2][i % 2] = (products[i / 2][i % 2] - means[i / 2] * means[i % 2] / total) / total;
        }
        return products;
    }

    /** A trace's energy, and the mean in s and the variance in s² of the time from its middle. A gain that is not known is taken as even. */
    private static double[] timeMoments(Setup setup, int frame, int subcarrier) {
        if (setup.signalModel().structure().envelope().isEmpty()) {
            return new double[] {1, 0, pow(setup.waveform().frameDuration(), 2) / 12};
        }
        double[] gain = setup.gain(frame, subcarrier);
        double energy = Double.MIN_NORMAL;
        double first = 0;
        double second = 0;
        for (int s = 0; s < gain.length; s++) {
            double time = (s - (gain.length - 1) / 2.0) * setup.waveform().sampleInterval();
            energy += gain[s] * gain[s];
            first += gain[s] * gain[s] * time;
            second += gain[s] * gain[s] * time * time;
        }
        return new double[] {energy, first / energy, second / energy - pow(first / energy, 2)};
    }
}
