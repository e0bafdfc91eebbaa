package org.rydchirp.experiments.scoring;

import static java.lang.Math.PI;
import static java.lang.Math.log;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.store.ResultKey;
import org.rydchirp.experiments.internal.tally.Layout;
import org.rydchirp.experiments.internal.tally.Tally;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;

class ScoringTest {
    private static final Layout PLAIN = Layout.of(Definition.defaults());

    private static double cheapest(double[][] cost, int row, int used, int left) {
        if (left == 0 || row == cost.length) {
            return left == 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        return min(
                cheapest(cost, row + 1, used, left),
                IntStream.range(0, cost[0].length)
                        .filter(j -> (used >> j & 1) == 0)
                        .mapToDouble(j -> cost[row][j] + cheapest(cost, row + 1, used | 1 << j, left - 1))
                        .min()
                        .orElseThrow());
    }

    @Property(tries = 200, seed = "1")
    void theMatchingIsTheCheapestOfAll(@ForAll long seed) {
        Random random = new Random(seed);
        int columns = 1 + random.nextInt(5);
        double[][] cost = Stream.generate(() -> random.doubles(columns).toArray())
                .limit(1 + random.nextInt(5))
                .toArray(double[][]::new);
        int[] match = Assignment.solve(cost, columns);
        assertThat(Arrays.stream(match).filter(j -> j >= 0).distinct().count()).isEqualTo(min(columns, cost.length));
        assertThat(IntStream.range(0, match.length)
                        .filter(i -> match[i] >= 0)
                        .mapToDouble(i -> cost[i][match[i]])
                        .sum())
                .isCloseTo(cheapest(cost, 0, 0, min(columns, cost.length)), within(1e-12));
    }

    @Test
    void aWorkedExampleGivesItsFigures() {
        Scene scene = Scene.of(Target.of(100, 100), Target.of(500, 200));
        SceneBound bound = SceneBound.of(new double[] {1, 1}, new double[] {2, 2});
        Tally tally = new Tally(new ResultKey(0, 3, "", "b", false, "e"), point -> Map.of(), PLAIN);
        List<List<Estimate>> trials = List.of(
                List.of(Estimate.of(510, 200), Estimate.of(102, 100), Estimate.of(900, 60)),
                List.of(Estimate.of(100, 104)),
                List.of(Estimate.of(100, 100), Estimate.of(500, 200)));
        trials.forEach(estimates -> tally.add(Outcome.of(
                tally.trials(),
                Scoring.standard().score(Setup.defaults(), scene, bound, estimates),
                List.of(),
                "",
                0,
                Estimates.of(List.of()),
                new double[0])));
        assertThat(tally.range().nrmse().value()).isCloseTo((0.02 + sqrt(0.5)) / 3, within(1e-12));
        assertThat(tally.range().bound()).isCloseTo(sqrt((1e-4 + 4e-6) / 2), within(1e-12));
        assertThat(tally.range().spread()).isCloseTo(1, within(1e-12));
        assertThat(tally.velocity().spread()).isCloseTo(1, within(1e-12));
        assertThat(tally.range().rmse()).isCloseTo(sqrt((4 + 100 + 250_000) / 6.0), within(1e-9));
        assertThat(List.of(tally.outlierRate(), tally.falseAlarmsPerTrial(), tally.countCorrectRate()))
                .containsOnly(1 / 3.0);
    }

    @Test
    void intervalsCoverTheTrueMeanAndRatio() {
        Random random = new Random(1);
        int covered = 0;
        int ratioCovered = 0;
        for (int run = 0; run < 400; run++) {
            List<Tally> tallies = Stream.generate(
                            () -> new Tally(new ResultKey(0, 100, "", "b", false, "e"), point -> Map.of(), PLAIN))
                    .limit(2)
                    .toList();
            for (int trial = 0; trial < 200; trial++) {
                TargetScore target = TargetScore.missed(Target.of(1, 0), 1, 1)
                        .withEstimate(Estimate.of(1 + (1 + trial % 2) * random.nextGaussian(), 1), false);
                tallies.get(trial % 2)
                        .add(Outcome.of(
                                trial,
                                TrialScore.of(List.of(target), List.of()),
                                List.of(),
                                "",
                                0,
                                Estimates.of(List.of()),
                                new double[0]));
            }
            Measured nrmse = tallies.get(0).range().nrmse();
            Measured ratio = tallies.get(1).range().ratioTo(tallies.get(0).range());
            covered += nrmse.low() < sqrt(2 / PI) && sqrt(2 / PI) < nrmse.high() ? 1 : 0;
            ratioCovered += ratio.low() < 2 && 2 < ratio.high() ? 1 : 0;
            assertThat(tallies.get(0).velocity().nrmse().value())
                    .as("undefined for a true value of 0")
                    .isNaN();
        }
        assertThat(List.of(covered, ratioCovered)).allMatch(count -> count >= 366 && count <= 392);
    }

    /** Errors that do not depend on the range, with a gross one now and then, of targets from 10 m to 1 km. */
    @ParameterizedTest
    @CsvSource({"0, 200", "0.02, 200", "0.005, 1000"})
    void intervalsCoverWhereErrorsHaveAHeavyTail(double grossShare, int trials) {
        Random random = new Random(1);
        double truth = (1 + 29 * grossShare) * sqrt(2 / PI) * log(100) / 990;
        int covered = 0;
        for (int run = 0; run < 1000; run++) {
            Tally tally = new Tally(new ResultKey(0, trials, "", "b", false, "e"), point -> Map.of(), PLAIN);
            for (int trial = 0; trial < trials; trial++) {
                double range = 10 + 990 * random.nextDouble();
                double error = (random.nextDouble() < grossShare ? 30 : 1) * random.nextGaussian();
                TargetScore target = TargetScore.missed(Target.of(range, 1), 1, 1)
                        .withEstimate(Estimate.of(range + error, 1), false);
                tally.add(Outcome.of(
                        trial,
                        TrialScore.of(List.of(target), List.of()),
                        List.of(),
                        "",
                        0,
                        Estimates.of(List.of()),
                        new double[0]));
            }
            covered += tally.range().nrmse().low() < truth
                            && truth < tally.range().nrmse().high()
                    ? 1
                    : 0;
        }
        assertThat(covered).isBetween(930, 990);
    }
}
