package org.rydchirp.experiments;

import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.pipeline.PipelineModule;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.physics.internal.support.Resources;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;

/** What a research estimator may use, as a run gives it. */
class ResearchSpiTest extends SmallRuns {
    private static final Option<List<Double>> RANGES = Option.reals("ranges", List.of(), 0, 1000, "in m");
    private static final Option<String> NOTE = Option.text("note", "", "any text");

    private final AtomicInteger opened = new AtomicInteger();
    private final AtomicInteger closed = new AtomicInteger();

    private final class Sampler implements Estimator, AutoCloseable {
        private final List<Double> ranges;
        private boolean open = true;

        Sampler(List<Double> ranges) {
            this.ranges = ranges;
            opened.incrementAndGet();
        }

        @Override
        public Estimates estimate(Measurement measurement) {
            assertThat(open).isTrue();
            if (ranges.isEmpty() && measurement.seed() % 2 == 0) {
                throw new IllegalStateException("unlucky");
            }
            return Estimates.of(ranges.stream()
                            .map(range -> Estimate.of(range, 100).withSd(1, 2).withCovariance(-0.5))
                            .toList())
                    .withDiagnostic("draw", measurement.random().nextDouble())
                    .withDiagnostic("trials", 7);
        }

        @Override
        public void close() {
            open = false;
            closed.incrementAndGet();
        }
    }

    private Run with(Definition definition) {
        EstimatorProvider provider = new EstimatorProvider() {
            @Override
            public String id() {
                return "sampler";
            }

            @Override
            public List<Option<?>> options() {
                return List.of(RANGES, NOTE);
            }

            @Override
            public Supplier<Estimator> prepare(Setup setup, Options options) {
                opened.incrementAndGet();
                AutoCloseable shared = closed::incrementAndGet;
                return Resources.supplier(shared, () -> new Sampler(options.get(RANGES)));
            }
        };
        return stored(definition).withModule(new PipelineModule() {
            @Override
            protected void configure() {
                addEstimator(provider);
            }
        });
    }

    @Test
    void diagnosticsAndCovariancesReachTheTablesAndSurviveTheStore() throws IOException {
        Results results = with(SMALL.withEstimators("omp", "{id: sampler, ranges: [200, 300], note: 'a, b'}"))
                .execute();
        List<String> lines = Files.readAllLines(folder.resolve("trials.csv"));
        assertThat(lines.get(0)).endsWith(",failed,covariance_m2_per_s,draw,trials");
        assertThat(lines).extracting(line -> line.split(",", -1).length).containsOnly(19);
        List<Double> draws = lines.stream()
                .filter(line -> line.contains("sampler"))
                .map(line -> Double.valueOf(line.split(",", -1)[17]))
                .toList();
        assertThat(draws.subList(0, 140)).as("every point draws the same").isEqualTo(draws.subList(140, 280));
        assertThat(Set.copyOf(draws)).hasSize(70);
        assertThat(results.summaries().get(1).diagnostics().get("draw").value())
                .isCloseTo(draws.stream().mapToDouble(draw -> draw).average().orElseThrow(), within(1e-9));
        assertThat(results.summaryTable().columns()).endsWith("draw", "diagnostic_trials");
        Files.delete(folder.resolve("trials.csv"));
        Run.report(folder, Catalog.installed());
        assertThat(Files.readAllLines(folder.resolve("trials.csv")))
                .isEqualTo(lines)
                .anyMatch(line -> line.contains(",0,-0.5,"));
    }

    @Test
    void everythingThatIsOpenedIsClosedOnceEvenAfterFailures() {
        Results results = with(SMALL.withEstimators("sampler")
                        .withSweep("estimators.sampler.ranges", List.of(), List.of(1), List.of(2, 3))
                        .withSweep("waveform.frames", 2, 3, 4))
                .withThreads(3)
                .execute();
        assertThat(results.failures()).singleElement().asString().contains("unlucky");
        assertThat(results.summaries()).filteredOn(row -> row.failures() == 0).hasSize(12);
        assertThat(closed.get()).isEqualTo(opened.get()).isGreaterThan(100);
    }

    @Test
    void aListOptionNamesItsLimits() {
        assertThatThrownBy(() -> with(SMALL.withEstimators("{id: sampler, ranges: [1, 2000]}"))
                        .execute())
                .hasMessageContaining("each item a number from 0 to 1000");
        assertThatThrownBy(() -> Option.texts("words", List.of("a,b"), "")).hasMessageContaining("without a comma");
        assertThatThrownBy(() -> Estimate.of(1, 1).withSd(1, 2).withCovariance(2.1))
                .hasMessageContaining("no larger");
    }

    @ParameterizedTest
    @CsvSource({"linear,keep", "linear,remove", "nonlinear,keep", "flat,keep", "iq,remove"})
    void theVoltsAreThoseOfTheCapture(String model, String clutter) {
        Setup setup = Run.of(SMALL.with("receiver.model", model)
                        .with("search.clutter", clutter)
                        .with("waveform.repeats", 2))
                .sweep()
                .point(0)
                .setup();
        Simulator simulator = Simulator.of(setup);
        Scene scene = Scene.of(Target.of(300, 100).withSnr(30));
        Measurement reused = simulator.measure(Scene.of(), TrialRandom.of(1, 0).stream("noise"));
        assertThat(reused.volts(0, 0)).hasSize(256);
        double[] expected =
                simulator.capture(scene, TrialRandom.of(1, 1).stream("noise")).trace(3, 1);
        assertThat(simulator
                        .measure(scene, TrialRandom.of(1, 1).stream("noise"), reused)
                        .volts(3, 1))
                .containsExactly(expected, within(1e-12));
    }

    @Test
    void toneScoresTellABadAssociationFromABadFinder() {
        Definition definition = SMALL.with("sweep", "{}")
                .with("scene.snr", 25)
                .with("scene.targets", 1)
                .with("scene.range", "[600, 1000]")
                .with("waveform.min-rate", 1.5e12)
                .with("trials", 200);
        Results results = Run.of(definition.withEstimators(
                        "{id: omp, label: fine}", "{id: omp, label: coarse, grid: 128}", "joint-ml"))
                .execute();
        List<List<Object>> rows = results.toneScores().rows();
        assertThat(rows).extracting(row -> row.get(0)).containsExactly("coarse", "fine");
        assertThat((Double) rows.get(0).get(3))
                .as("the rounding of a grid of 78 kHz")
                .isCloseTo(10e6 / 128 / sqrt(12), within(1500.0));
        assertThat((Double) rows.get(1).get(4))
                .as("a lone tone is on its bound")
                .isBetween(0.95, 1.1);
        List<List<Object>> crowded = Run.of(definition
                        .with("scene.targets", 3)
                        .with("scene.range", "[10, 1000]")
                        .with("waveform.min-rate", 4.65e10)
                        .with("waveform.frame", "102.4 us")
                        .with("trials", 30)
                        .withEstimators("omp", "{id: omp, association: rank}"))
                .execute()
                .toneScores()
                .rows();
        assertThat(crowded.get(1).subList(1, 5)).isEqualTo(crowded.get(0).subList(1, 5));
        assertThat((Double) crowded.get(1).get(5))
                .isGreaterThan(3 * (Double) crowded.get(0).get(5));
        assertThat(results.pairedRatios().rows())
                .hasSize(3)
                .first()
                .satisfies(row -> assertThat(row).startsWith("coarse", "fine").endsWith("fine is better"));
        assertThat(results.figures()).extracting(Figure::name).contains("accuracy-time");
    }
}
