package org.rydchirp.experiments.scoring;

import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.parameter.TargetParameter;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.store.OutcomeRecord;
import org.rydchirp.experiments.internal.store.ResultKey;
import org.rydchirp.experiments.internal.tally.Layout;
import org.rydchirp.experiments.internal.tally.RadarLayout;
import org.rydchirp.experiments.internal.tally.Tally;
import org.rydchirp.experiments.pipeline.PipelineModule;
import org.rydchirp.experiments.results.Accuracy;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Parameter;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Shift;
import org.rydchirp.waveform.sensing.Target;

class FurtherParameterTest {
    private static final Setup SETUP = Setup.defaults().withParameter(new Climb(), new Interval(-10, 10));
    private static final Scene TWINS =
            Scene.of(Target.of(100, 100).with("climb", -5), Target.of(101, 100).with("climb", 5));
    private static final SceneBound BOUND =
            SceneBound.of(new double[] {1, 1}, new double[] {1, 1}).with("climb", new double[] {0.5, 0.5});
    private static final Layout LAYOUT = new RadarLayout(TargetParameter.of(SETUP), List.of());

    private record Climb() implements Parameter {
        @Override
        public String name() {
            return "climb";
        }

        @Override
        public String unit() {
            return "m/s^2";
        }

        @Override
        public Shift shift(Setup setup, Target target, int frame, int element) {
            double time = setup.waveform().frameMiddle(frame);
            return Shift.none().withRange(-target.value("climb") * time * time / 2);
        }
    }

    private static Outcome outcome(Estimate... estimates) {
        TrialScore score = Scoring.standard().score(SETUP, TWINS, BOUND, List.of(estimates));
        return Outcome.of(0, score, List.of(), "", 0, Estimates.of(List.of()), new double[0]);
    }

    private static Tally tally() {
        return new Tally(new ResultKey(0, 1, "", "b", false, "e"), point -> Map.of(), LAYOUT);
    }

    @Test
    void itJoinsTheMatchingAndTheOutlierRuleAndSurvivesTheStore() {
        Outcome outcome = outcome(
                Estimate.of(100, 100).with("climb", 8, 0.25),
                Estimate.of(101, 100).with("climb", -4, Double.NaN),
                Estimate.of(900, 60).with("climb", 1, 2));
        Outcome stored = OutcomeRecord.read(OutcomeRecord.of(outcome));
        assertThat(LAYOUT.rows(stored)).isEqualTo("""
                1,1,100,100,-5,20,101,100,-4,,,,1,1,0.5,0,0
                1,2,101,100,5,20,100,100,8,,,0.25,1,1,0.5,1,0
                1,,,,,,900,60,1,,,2,,,,,0
                """);
        Tally tally = tally();
        tally.add(stored);
        Accuracy climb = tally.accuracies().get("climb");
        assertThat(List.of(climb.rmse(), climb.bound(), climb.spread())).containsExactly(sqrt((1 + 9) / 2.0), 0.5, 2.0);
    }

    @Test
    void anEstimatorThatGivesNoneHasNoErrorEvenWhereItMisses() {
        Tally tally = tally();
        tally.add(outcome(Estimate.of(100, 100)));
        Accuracy climb = tally.accuracies().get("climb");
        assertThat(List.of(climb.rmse(), climb.error().high(), climb.spread())).allMatch(value -> value.isNaN());
        assertThat(climb.bound()).isEqualTo(0.5);
        assertThat(tally.outlierRate()).isEqualTo(0.5);
        assertThat(tally.gaps()).singleElement().asString().startsWith("e gives no climb");
    }

    @Test
    void theIntervalCoversTheTrueRmsError() {
        Random random = new Random(1);
        int covered = 0;
        for (int run = 0; run < 400; run++) {
            Tally tally = tally();
            for (int trial = 0; trial < 50; trial++) {
                tally.add(outcome(
                        Estimate.of(100, 100).with("climb", -5 + 0.3 * random.nextGaussian(), 1),
                        Estimate.of(101, 100).with("climb", 5 + 0.3 * random.nextGaussian(), 1)));
            }
            Measured error = tally.accuracies().get("climb").error();
            covered += error.low() < 0.3 && 0.3 < error.high() ? 1 : 0;
        }
        assertThat(covered).isBetween(368, 394);
    }

    /** The scoring stage is one that knows only range and velocity. */
    @Test
    void itReachesTheTablesAndAFigureAndOpensWithoutItsPlugin(@TempDir Path folder) throws IOException {
        Definition definition = Definition.parse("""
                waveform: {frames: 4, subcarriers: 2, frame: 12.8 us}
                scene: {targets: 1, climb: [-100, 100]}
                estimators: [omp]
                bound: coherent
                trials: 3
                """, "test");
        Scoring released = (setup, scene, bound, estimates) -> TrialScore.of(
                List.of(TargetScore.missed(scene.targets().get(0), bound.rangeSd(0), bound.velocitySd(0))
                        .withEstimate(estimates.get(0), false)),
                List.of());
        Results made = Run.of(definition)
                .withFolder(folder)
                .withModule(new PipelineModule() {
                    @Override
                    protected void configure() {
                        addParameter(new Climb());
                        bind(Scoring.class).toInstance(released);
                    }
                })
                .execute();
        assertThat(Files.readAllLines(folder.resolve("trials.csv")).get(0))
                .contains(",climb_mps2,", ",climb_estimate_mps2,", ",climb_sd_mps2,", ",climb_bound_mps2,");
        Results opened = Run.open(folder, Catalog.installed());
        assertThat(opened.definition().provenance("format")).contains("2");
        assertThat(opened.summaryTable().toCsv())
                .isEqualTo(made.summaryTable().toCsv())
                .contains("climb_rmse,climb_rmse_low,climb_rmse_high,climb_bound,climb_spread");
        assertThat(opened.summaries().get(0).accuracies().get("climb").bound()).isPositive();
        assertThat(opened.figures().get(2).y().label()).isEqualTo("RMS climb error (m/s²)");
    }
}
