package org.rydchirp.estimation.likelihood;

import static java.lang.Math.abs;
import static java.lang.Math.hypot;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.bounds.internal.fisher.GainSpectra;
import org.rydchirp.estimation.internal.fit.CoherentModel;
import org.rydchirp.estimation.internal.fit.EchoModel;
import org.rydchirp.estimation.internal.fit.Fit;
import org.rydchirp.estimation.internal.fit.JointModel;
import org.rydchirp.estimation.internal.search.Observation;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Motion;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/** Smaller seeded versions of the figures in the manual. */
class LikelihoodTest {
    private static final Setup SMALL = Setup.of(
            Receiver.defaults(),
            Waveform.defaults()
                    .withSubcarriers(4)
                    .withSchedule(Schedules.MC_ED, 12)
                    .withFrameDuration(51.2e-6));

    private static EstimatorProvider provider(boolean coherent) {
        return coherent ? new CoherentMlProvider() : new JointMlProvider();
    }

    private static Estimate nearest(Estimates estimates, Target target) {
        return estimates.targets().stream()
                .min(Comparator.comparingDouble(
                        each -> hypot(each.range() - target.range(), (each.velocity() - target.velocity()) / 20)))
                .orElseThrow();
    }

    private static Estimates estimate(Estimator estimator, Setup setup, Scene scene, int trial) {
        return estimator.estimate(Simulator.of(setup).measure(scene, TrialRandom.of(5, trial).stream("noise")));
    }

    private static Scene scene(Setup setup, int count, double snr, double spread, int trial) {
        return Scene.random(count, setup.region(), snr, spread, TrialRandom.of(5, trial).stream("scene"));
    }

    @ParameterizedTest
    @CsvSource({
        "false,MC_ED,FROZEN,25,0",
        "false,MC_ED,FROZEN,40,0",
        "false,MC_ED,FROZEN,35,20",
        "false,MC_SYM,MOVING,25,0",
        "true,MC_ED,FROZEN,8,0",
        "true,MC_ED,FROZEN,40,20",
        "true,DC,FROZEN,25,0",
        "true,MC_SYM,MOVING,20,0"
    })
    void errorsLieOnTheBoundAndInsideTheReportedIntervals(
            boolean coherent, Schedules schedule, Motion motion, double snr, double spread) {
        Region region = schedule == Schedules.MC_SYM
                ? new Region(new Interval(10, 1000), new Interval(-300, 300))
                : Region.defaults();
        Setup setup = Setup.of(SMALL.receiver(), SMALL.waveform().withSchedule(schedule, 12))
                .withMotion(motion)
                .withRegion(region);
        Estimator estimator = provider(coherent).create(setup);
        Function<Scene, SceneBound> bounds = (coherent ? Bounds.COHERENT : Bounds.EXACT).prepare(setup);
        List<Double> normalised = new ArrayList<>();
        int covered = 0;
        double snrError = 0;
        for (int trial = 0; trial < 60; trial++) {
            Scene scene = scene(setup, 3, snr, spread, trial);
            Estimates found = estimate(estimator, setup, scene, trial);
            SceneBound bound = bounds.apply(scene);
            for (int k = 0; k < 3; k++) {
                Target target = scene.targets().get(k);
                Estimate match = nearest(found, target);
                normalised.addAll(List.of(
                        (match.range() - target.range()) / bound.rangeSd(k),
                        (match.velocity() - target.velocity()) / bound.velocitySd(k)));
                covered += abs(match.range() - target.range())
                                < 1.96 * match.rangeSd().orElseThrow()
                        ? 1
                        : 0;
                snrError += (match.snr().orElseThrow() - target.snr()) / 180;
            }
        }
        double[] inliers = normalised.stream()
                .mapToDouble(error -> error * error)
                .filter(square -> square < 25)
                .toArray();
        assertThat(inliers.length).isGreaterThan(350);
        assertThat(sqrt(Arrays.stream(inliers).average().orElseThrow())).isBetween(0.85, 1.2);
        assertThat(covered / 180.0).isBetween(0.9, 0.995);
        assertThat(snrError).isCloseTo(0, within(0.3));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theNumberOfTargetsIsFound(boolean coherent) {
        Setup setup = SMALL.withUnknownTargetCount();
        Estimator estimator = provider(coherent).create(setup);
        assertThat(IntStream.range(0, 35)
                        .filter(trial -> estimate(estimator, setup, scene(setup, trial % 7, 15, 0, trial), trial)
                                        .targets()
                                        .size()
                                == trial % 7)
                        .count())
                .isGreaterThanOrEqualTo(34);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noiseRaisesFalseAlarmsAtAboutTheStatedRate(boolean coherent) {
        Setup setup = Setup.of(
                        Receiver.defaults(),
                        SMALL.waveform()
                                .withSchedule(Schedules.MC_UD, 4)
                                .withSubcarriers(2)
                                .withFrameDuration(12.8e-6))
                .withUnknownTargetCount();
        Estimator estimator = provider(coherent)
                .prepare(setup, Options.defaults().with(JointMlProvider.FALSE_ALARM, 0.1))
                .get();
        assertThat(IntStream.range(0, 1000)
                        .filter(trial -> !estimate(estimator, setup, Scene.of(), trial)
                                .targets()
                                .isEmpty())
                        .count())
                .isBetween(50L, 200L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWeakTargetBesideAStrongOneIsFound(boolean coherent) {
        Setup setup = SMALL.withTargetCount(2);
        Target weak = Target.of(503, 140).withSnr(22).withPhase(2);
        Estimate found = nearest(
                estimate(
                        provider(coherent).create(setup),
                        setup,
                        Scene.of(Target.of(500, 180).withSnr(62), weak),
                        0),
                weak);
        assertThat(found.range()).isCloseTo(503, within(0.4));
        assertThat(found.velocity()).isCloseTo(140, within(6.0));
    }

    @Test
    void twoRatesAreAmbiguousOnlyWithoutThePhase() {
        Setup dual = Setup.of(Receiver.defaults(), Waveform.defaults().withSchedule(Schedules.DC, 2));
        Scene scene = Scene.of(Target.of(62.5, 280), Target.of(410, 75), Target.of(873, 190));
        assertThat(estimate(provider(false).create(dual), dual, scene, 0).warnings())
                .singleElement()
                .asString()
                .contains("ambiguous");
        assertThat(estimate(provider(true).create(dual), dual, scene, 0).warnings())
                .isEmpty();
        assertThat(estimate(provider(false).create(SMALL), SMALL, scene, 0).warnings())
                .isEmpty();
    }

    @Property(tries = 20, seed = "1")
    void aFitExplainsWhatPlainLeastSquaresDoesAndStepsNeverLoseAny(@ForAll long seed) {
        Random random = new Random(seed);
        Setup setup = Setup.of(
                        Receiver.defaults(),
                        Waveform.defaults()
                                .withRates(2e11, -4e12)
                                .withSubcarriers(2)
                                .withFrameDuration(9.35e-6))
                .withMotion(random.nextBoolean() ? Motion.FROZEN : Motion.MOVING);
        Scene scene = scene(setup, 2, 20, 0, random.nextInt(1000));
        Measurement measurement = Simulator.of(setup).measure(scene, TrialRandom.of(seed, 0).stream("noise"));
        Observation observation = new Observation(setup, () -> new GainSpectra(setup), true);
        observation.load(measurement);
        Function<Measurement, double[]> samples = each -> IntStream.range(0, 4)
                .boxed()
                .flatMapToDouble(i -> Arrays.stream(each.trace(i / 2, i % 2)))
                .toArray();
        DMatrixRMaj basis = CommonOps_DDRM.transpose(
                new DMatrixRMaj(scene.targets().stream()
                        .flatMap(target -> Stream.of(target.withPhase(0), target.withPhase(1)))
                        .map(target -> samples.apply(
                                Measurement.whiten(setup, Simulator.of(setup).noiseFree(Scene.of(target)))))
                        .toArray(double[][]::new)),
                null);
        DMatrixRMaj weights = new DMatrixRMaj(4, 1);
        CommonOps_DDRM.solve(basis, new DMatrixRMaj(samples.apply(measurement)), weights);
        EchoModel coherent = new CoherentModel(setup, observation);
        assertThat(coherent.fit(Echoes.of(setup, scene)).explained())
                .isCloseTo(
                        pow(NormOps_DDRM.normF(CommonOps_DDRM.mult(basis, weights, null)), 2), withinPercentage(1e-6));
        for (EchoModel model : List.of(coherent, new JointModel(setup, observation))) {
            Fit start = model.fit(Echoes.of(setup, scene)
                    .moved(new double[] {3e-8 * random.nextGaussian(), 0, 0, 2e5 * random.nextGaussian()}));
            assertThat(IntStream.range(0, 8)
                            .mapToDouble(steps -> model.refine(start, steps).explained())
                            .toArray())
                    .isSorted();
        }
    }
}
