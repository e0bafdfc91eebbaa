package org.rydchirp.experiments.scoring;

import static java.lang.Math.abs;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.experiments.internal.parameter.TargetParameter;
import org.rydchirp.waveform.sensing.Parameter;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;

/** See {@link Scoring#standard}. */
final class StandardScoring implements Scoring {
    private static final double OUTLIER = 5;

    @Override
    public TrialScore score(Setup setup, Scene scene, SceneBound bound, List<Estimate> estimates) {
        List<TargetParameter> parameters = TargetParameter.of(setup);
        List<Target> targets = scene.targets();
        double[][] cost = new double[targets.size()][estimates.size()];
        for (int k = 0; k < cost.length; k++) {
            Target target = targets.get(k);
            Arrays.setAll(cost[k], e -> cost(setup, parameters, target, estimates.get(e)));
        }
        int[] match = Assignment.solve(cost, estimates.size());
        List<TargetScore> scores = new ArrayList<>();
        Map<Integer, Estimate> unmatched = new TreeMap<>();
        estimates.forEach(estimate -> unmatched.put(unmatched.size(), estimate));
        for (int k = 0; k < match.length; k++) {
            TargetScore score = TargetScore.missed(targets.get(k), bound.rangeSd(k), bound.velocitySd(k));
            for (Parameter further : setup.parameters().further()) {
                score = score.withBound(
                        further.name(), bound.sd(further.name(), k).orElse(Double.NaN));
            }
            Estimate estimate = unmatched.remove(match[k]);
            scores.add(
                    estimate == null
                            ? score
                            : score.withEstimate(estimate, isFarOff(score.withEstimate(estimate, false), parameters)));
        }
        return TrialScore.of(scores, List.copyOf(unmatched.values()));
    }

    private static double cost(Setup setup, List<TargetParameter> parameters, Target target, Estimate estimate) {
        double cost = 0;
        for (TargetParameter parameter : parameters) {
            double span = parameter.interval(setup).span();
            double error = (parameter.of(estimate) - parameter.of(target)) / (span > 0 ? span : 1);
            // Capped, so that one absurd estimate cannot drown the other costs in rounding.
            cost += Double.isNaN(error) ? 0 : min(1e8, error * error);
        }
        return cost;
    }

    private static boolean isFarOff(TargetScore score, List<TargetParameter> parameters) {
        return parameters.stream().anyMatch(each -> abs(score.error(each.name())) > OUTLIER * score.bound(each.name()));
    }
}
