package org.rydchirp.experiments.internal.tally;

import java.util.Arrays;

/**
 * The mean square relative error if each error had met each true value. The largest relative errors come when a rare
 * large error meets a rare small range or velocity. A run sees enough of each long before it sees the two together.
 */
final class CrossedErrors {
    private static final double[] NONE = {};

    /** For each place in a scene's list of targets: how many were found, Σ error²/K and Σ 1/truth². */
    private double[] sums = NONE;

    /** A missed target has a relative error of 1, wherever it is. */
    private double missed;

    void addMissed(int targets) {
        missed += 1.0 / targets;
    }

    /** Places are kept apart, since a listed target has errors of its own. */
    void add(int place, int targets, double error, double truth) {
        if (sums.length < 3 * targets) {
            sums = Arrays.copyOf(sums, 3 * targets);
        }
        sums[3 * place]++;
        sums[3 * place + 1] += error * error / targets;
        sums[3 * place + 2] += 1 / (truth * truth);
    }

    double meanSquare(long trials) {
        double total = missed;
        for (int i = 0; i < sums.length; i += 3) {
            total += sums[i] > 0 ? sums[i + 1] * sums[i + 2] / sums[i] : 0;
        }
        return total / trials;
    }
}
