package org.rydchirp.experiments.scoring;

import static java.lang.Math.abs;
import static java.lang.Math.min;
import static java.lang.Math.pow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;

/** See {@link Scoring#standard}. */
final class StandardScoring implements Scoring {
    private static final double OUTLIER = 5;

    @Override
    public TrialScore score(Setup setup, Scene scene, SceneBound bound, List<Estimate> estimates) {
        List<Target> targets = scene.targets();
        double[][] cost = new double[targets.size()][estimates.size()];
        for (int k = 0; k < cost.length; k++) {
            Target target = targets.get(k);
            Arrays.setAll(
                    cost[k],
                    e -> distance(
                                    estimates.get(e).range() - target.range(),
                                    setup.region().range())
                            + distance(
                                    estimates.get(e).velocity() - target.velocity(),
                                    setup.region().velocity()));
        }
        int[] match = Assignment.solve(cost, estimates.size());
        List<TargetScore> scores = new ArrayList<>();
        BitSet used = new BitSet();
        for (int k = 0; k < match.length; k++) {
            Target target = targets.get(k);
            TargetScore score = TargetScore.missed(target, bound.rangeSd(k), bound.velocitySd(k));
            if (match[k] >= 0) {
                Estimate estimate = estimates.get(match[k]);
                used.set(match[k]);
                score = score.withEstimate(
                        estimate,
                        abs(estimate.range() - target.range()) > OUTLIER * bound.rangeSd(k)
                                || abs(estimate.velocity() - target.velocity()) > OUTLIER * bound.velocitySd(k));
            }
            scores.add(score);
        }
        return TrialScore.of(
                scores,
                IntStream.range(0, estimates.size())
                        .filter(e -> !used.get(e))
                        .mapToObj(estimates::get)
                        .toList());
    }

    /** Capped, so that one absurd estimate cannot drown the other costs in rounding. */
    private static double distance(double difference, Interval interval) {
        return min(1e8, pow(difference / (interval.span() > 0 ? interval.span() : 1), 2));
    }
}
