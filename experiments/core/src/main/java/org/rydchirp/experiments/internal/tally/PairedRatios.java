package org.rydchirp.experiments.internal.tally;

import static java.lang.Math.min;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.support.Numbers;

/** Each estimator's error over each other's at the same point. They saw the same scenes, so the trials are paired. */
public final class PairedRatios {
    /** Below this, the trials say too little about their own scatter. */
    private static final int FEWEST_TRIALS = 30;

    private PairedRatios() {}

    /** The rows must be in the order of their points. */
    public static Table of(List<String> keys, List<? extends Summary> rows) {
        List<int[]> pairs = new ArrayList<>();
        for (int one = 0; one < rows.size(); one++) {
            for (int other = one + 1;
                    other < rows.size()
                            && rows.get(other).point() == rows.get(one).point();
                    other++) {
                pairs.add(new int[] {one, other});
            }
        }
        return Table.computed(
                "paired-ratios",
                Stream.concat(
                                keys.stream(),
                                Stream.of(
                                        "estimator",
                                        "against",
                                        "range_ratio",
                                        "range_ratio_low",
                                        "range_ratio_high",
                                        "velocity_ratio",
                                        "velocity_ratio_low",
                                        "velocity_ratio_high",
                                        "verdict"))
                        .toList(),
                pairs.size(),
                index -> row(rows.get(pairs.get(index)[0]), rows.get(pairs.get(index)[1])));
    }

    private static List<Object> row(Summary one, Summary other) {
        Measured range = one.range().ratioTo(other.range());
        Measured velocity = one.velocity().ratioTo(other.velocity());
        List<Object> cells = new ArrayList<>(one.coordinates().values());
        Collections.addAll(cells, one.estimator(), other.estimator());
        Stream.of(range, velocity)
                .flatMap(ratio -> Stream.of(ratio.value(), ratio.low(), ratio.high()))
                .forEach(value -> cells.add(Double.isFinite(value) ? Double.parseDouble(Numbers.brief(value)) : value));
        String inRange = winner(range, one, other);
        String inVelocity = winner(velocity, one, other);
        cells.add(
                min(one.trials(), other.trials()) < FEWEST_TRIALS
                        ? "too few trials to tell"
                        : inRange.equals(inVelocity)
                                ? (inRange.isEmpty() ? "no clear difference" : inRange + " is better")
                                : Stream.of(
                                                inRange.isEmpty() ? "" : inRange + " is better in range",
                                                inVelocity.isEmpty() ? "" : inVelocity + " is better in velocity")
                                        .filter(text -> !text.isEmpty())
                                        .collect(joining(" and ")));
        return cells;
    }

    /** Nothing, if the interval holds 1. */
    private static String winner(Measured ratio, Summary one, Summary other) {
        return ratio.high() < 1 - 1e-9 ? one.estimator() : ratio.low() > 1 + 1e-9 ? other.estimator() : "";
    }
}
