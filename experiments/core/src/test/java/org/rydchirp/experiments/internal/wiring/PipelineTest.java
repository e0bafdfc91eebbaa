package org.rydchirp.experiments.internal.wiring;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.tan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.FlakyProvider;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.SmallRuns;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.pipeline.Impairment;
import org.rydchirp.experiments.pipeline.PipelineModule;
import org.rydchirp.experiments.pipeline.SceneSource;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Output;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.scoring.TrialScore;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

class PipelineTest extends SmallRuns {
    @Test
    void aModuleReplacesAndAddsStages() {
        List<String> written = new ArrayList<>();
        Results results = stored(SMALL.with("bound", "unit").with("scene.snr", 40))
                .withModule(new PipelineModule() {
                    @Override
                    protected void configure() {
                        bind(SceneSource.class)
                                .toInstance((point, random) -> Scene.of(
                                        Target.of(200, 100).withSnr(40),
                                        Target.of(800, 100).withSnr(40)));
                        bind(ReadoutModel.class)
                                .toInstance(sensor -> ReadoutModel.closedForm().create(sensor.withDensity(1e13)));
                        bind(Output.class).toInstance((finished, place) -> written.add(finished.name()));
                        addBound(new Bound() {
                            @Override
                            public String id() {
                                return "unit";
                            }

                            @Override
                            public Function<Scene, SceneBound> prepare(Setup setup) {
                                return scene -> SceneBound.of(new double[] {2, 8}, new double[] {1, 1});
                            }
                        });
                    }
                })
                .execute();
        assertThat(results.summaries().get(0).range().bound()).isCloseTo(0.01, within(1e-12));
        assertThat(results.sweep().point(0).setup().echoFieldOf(20))
                .isNotCloseTo(Run.of(SMALL).sweep().point(0).setup().echoFieldOf(20), withinPercentage(10));
        assertThat(written).containsExactly("run");
    }

    @Test
    void wiringMistakesAndDeclinedSetupsGetShortMessages() {
        assertThatThrownBy(() -> Run.of(SMALL)
                        .withModule(binder -> binder.bind(Impairment.class)
                                .toInstance((setup, volts, random) -> volts.trace(1, 0)[5] = Double.NaN))
                        .execute())
                .hasMessageContaining("not finite in frame 1");
        assertThatThrownBy(() -> Run.of(SMALL)
                        .withModule(binder -> binder.bind(SceneSource.class))
                        .execute())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("SceneSource")
                .satisfies(e -> assertThat(e.getMessage()).hasLineCount(1).hasSizeLessThan(220));
        assertThatThrownBy(() -> Run.of(SMALL)
                        .withModule(binder -> binder.bind(Schedule.class).toInstance(Schedules.DC))
                        .execute())
                .hasMessageContaining("addSchedule");
        assertThatThrownBy(() -> Run.of(SMALL.withSweep("waveform.rates", "[1e12, 2e12]", "[1e12]"))
                        .execute())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("declines")
                .hasMessageContaining("waveform.rates = [1e12]");
    }

    @Test
    void anExperimentsTableCannotReplaceTheSummary() {
        Experiment clashing = new Experiment() {
            @Override
            public String name() {
                return "clash";
            }

            @Override
            public Definition definition(Catalog installed) {
                return SMALL.with("trials", 1);
            }

            @Override
            public List<Table> tables(Results results) {
                return List.of(Table.of("Summary", List.of("x"), List.of()));
            }
        };
        assertThatThrownBy(() -> Run.of(clashing, Definition.defaults())
                        .withFolder(folder)
                        .execute())
                .hasMessageContaining("table called 'Summary'");
        assertThat(folder.resolve("summary.csv")).content().contains("range_nrmse");
    }

    @Test
    void aMetricHasStudentsInterval() {
        Metric firstRange = new Metric() {
            @Override
            public String name() {
                return "first";
            }

            @Override
            public double measure(TrialScore score) {
                return score.targets().get(0).truth().range();
            }
        };
        Results results = Run.of(SMALL.with("trials", 2))
                .withModule(new PipelineModule() {
                    @Override
                    protected void configure() {
                        addMetric(firstRange);
                    }
                })
                .execute();
        double[] ranges = IntStream.range(0, 2)
                .mapToDouble(trial -> results.sweep()
                        .point(0)
                        .scene(TrialRandom.of(1, trial))
                        .targets()
                        .get(0)
                        .range())
                .toArray();
        Measured mean = results.summaries().get(0).metrics().get("first");
        // With one degree of freedom, t is tan(0.475·π).
        double half = tan(0.475 * PI) * abs(ranges[0] - ranges[1]) / 2;
        assertThat(mean.value()).isCloseTo((ranges[0] + ranges[1]) / 2, within(1e-9));
        assertThat(mean.high() - mean.value()).isCloseTo(half, withinPercentage(1e-4));
        assertThat(mean.value() - mean.low()).isCloseTo(half, withinPercentage(1e-4));
    }

    /** An estimator that answers the range which it is handed. */
    public static final class Told implements EstimatorProvider {
        private final double range;

        @com.google.inject.Inject
        Told(com.google.inject.Provider<Double> range) {
            this.range = range.get();
        }

        @Override
        public String id() {
            return "told";
        }

        @Override
        public Supplier<Estimator> prepare(Setup setup, Options options) {
            return () -> measurement -> Estimates.of(List.of(Estimate.of(range, 100)));
        }
    }

    @Test
    void anAddedEstimatorGetsItsDependenciesAndAnIdleBindingAWarning() {
        Results results = Run.of(SMALL.withEstimators("told")
                        .with("trials", 1)
                        .with("scene.snr", 20)
                        .with("scene.targets", "[{range: 400, velocity: 100}]"))
                .withModule(new PipelineModule() {
                    @Override
                    protected void configure() {
                        addEstimator(Told.class);
                        addImpairment((setup, volts, random) -> {});
                        bind(Double.class).toInstance(403.0);
                        bind(Waveform.class).toInstance(Waveform.defaults());
                        bind(EstimatorProvider.class).to(FlakyProvider.class);
                    }
                })
                .execute();
        assertThat(results.summaries().get(0).range().rmse()).isEqualTo(3);
        assertThat(results.warnings())
                .filteredOn(warning -> warning.contains("nothing uses"))
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("binds Waveform", "addSchedule"),
                        warning -> assertThat(warning).contains("binds EstimatorProvider", "addEstimator"));
    }
}
