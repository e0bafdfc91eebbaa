package org.rydchirp.estimation.likelihood;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.signum;
import static java.lang.Math.sqrt;
import static java.lang.Math.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.estimation.contract.Check;
import org.rydchirp.estimation.contract.FrontEndContract;
import org.rydchirp.estimation.rangedoppler.RangeDopplerProvider;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/** Captures that depart from the model as real ones do. They are made here from first principles, not by the simulator. */
class ImperfectRadarTest {
    private static final double C = 299_792_458;
    private static final double CARRIER = 24e9;
    private static final double SWEEP = 2e11;
    private static final int SAMPLES = 256;
    private static final double INTERVAL = 4e-6;
    private static final double FRAME = SAMPLES * INTERVAL;
    private static final double RANGE_CELL = C / (2 * SWEEP * FRAME);

    private static Setup setup(FrontEnd frontEnd, boolean triangle) {
        Waveform waveform = Waveform.defaults()
                .withRates(triangle ? new double[] {PI * SWEEP, -PI * SWEEP} : new double[] {PI * SWEEP})
                .repeated(triangle ? 1 : 16)
                .withSubcarriers(1)
                .withSampleInterval(INTERVAL)
                .withFrameDuration(FRAME)
                .withGuard(0);
        Receiver receiver = Receiver.defaults()
                .withFrontEnd(frontEnd)
                .withReferenceDistance(0)
                .withSensor(Sensor.defaults().withCarrier(2 * PI * CARRIER));
        return Setup.of(receiver, waveform)
                .withRegion(new Region(new Interval(3, 40), triangle ? new Interval(-5, 5) : new Interval(-2.5, 2.5)));
    }

    /** A sweep that is up to 1 % from straight, a leak, a wall beyond the region, a transient and a soft limiter, each at a random strength. */
    private static Measurement record(Setup setup, List<Target> targets, Random random) {
        double bend = 0.01 * random.nextDouble();
        double kick = 20 * random.nextDouble();
        double limit = 300 + 3000 * random.nextDouble();
        List<Target> echoes = new ArrayList<>(targets);
        echoes.add(Target.of(0.3 + random.nextDouble(), 0).withSnr(40 * random.nextDouble() - 10));
        echoes.add(Target.of(50 + 10 * random.nextDouble(), 0).withSnr(30 * random.nextDouble() - 10));
        int parts = setup.receiver().frontEnd().isComplex() ? 2 : 1;
        Capture capture = Capture.zeros(setup.layout());
        for (int p = 0; p < capture.frames(); p++) {
            for (int m = 0; m < capture.subcarriers(); m++) {
                for (int s = 0; s < SAMPLES; s++) {
                    double t = s * INTERVAL;
                    double frequency =
                            signum(setup.waveform().rate(p)) * SWEEP * (t + bend * pow(t - FRAME / 2, 2) / FRAME);
                    double sum = kick * exp(-s / 3.0);
                    for (Target echo : echoes) {
                        sum += echo.amplitude()
                                * cos(2
                                                * PI
                                                * (2 * echo.range() / C * frequency
                                                        - 2 * echo.velocity() * CARRIER / C * (p * FRAME + t))
                                        + echo.range() * (1 + m / parts)
                                        - m % parts * PI / 2);
                    }
                    capture.trace(p, m)[s] = limit * tanh(sum / limit) + 0.1 * random.nextGaussian();
                }
            }
        }
        return Measurement.whiten(setup, capture);
    }

    @ParameterizedTest
    @CsvSource({
        "FLAT,1,true,joint-ml",
        "FLAT,1,true,coherent-ml",
        "FLAT,1,true,range-doppler",
        "FLAT,1,false,coherent-ml",
        "IQ,1,true,joint-ml",
        "IQ,2,false,coherent-ml"
    })
    void eachTargetIsFoundWithinAThirdOfACellAndItsErrorIsOwnedUp(
            FrontEnds frontEnd, int antennas, boolean triangle, String id) {
        EstimatorProvider provider = Stream.of(
                        new JointMlProvider(), new CoherentMlProvider(), new RangeDopplerProvider())
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow();
        Setup setup = setup(frontEnd.withAntennas(antennas), triangle);
        Estimator told = provider.create(setup.withTargetCount(2));
        Estimator counting = provider.create(setup.withUnknownTargetCount());
        double velocityCell = C / (2 * CARRIER * FRAME * (triangle ? 1 : 16));
        Random random = new Random(1);
        int covered = 0;
        int extra = 0;
        for (int trial = 0; trial < 25; trial++) {
            List<Target> targets = List.of(
                    Target.of(5 + 10 * random.nextDouble(), 4 * random.nextDouble() - 2)
                            .withSnr(20 * random.nextDouble()),
                    Target.of(24 + 10 * random.nextDouble(), 4 * random.nextDouble() - 2)
                            .withSnr(10 * random.nextDouble() - 10));
            Measurement measurement = record(setup, targets, random);
            List<Estimate> found = told.estimate(measurement).targets();
            List<Estimate> counted = counting.estimate(measurement).targets();
            assertThat(found).as("trial %d: %s", trial, targets).hasSize(2);
            for (int k = 0; k < 2; k++) {
                Target target = targets.get(k);
                Predicate<Estimate> close = each -> abs(each.range() - target.range()) < RANGE_CELL / 3
                        && abs(each.velocity() - target.velocity()) < velocityCell / 3;
                assertThat(found.get(k)).as("trial %d: %s", trial, target).matches(close);
                assertThat(counted).as("trial %d: %s", trial, target).anyMatch(close);
                covered += abs(found.get(k).range() - target.range())
                                < 3 * found.get(k).rangeSd().orElseThrow()
                        ? 1
                        : 0;
            }
            extra += counted.size() - 2;
        }
        assertThat(covered).isGreaterThanOrEqualTo(45);
        assertThat(extra).as("the limiter's own tones, which are true peaks").isLessThanOrEqualTo(triangle ? 5 : 25);
    }

    @ParameterizedTest
    @CsvSource({"FLAT,1,false,true", "IQ,1,false,true", "IQ,3,false,true", "FLAT,2,true,true", "IQ,1,true,false"})
    void aCleanCaptureIsOnItsBoundAndQuiet(FrontEnds frontEnd, int antennas, boolean triangle, boolean coherent) {
        Setup setup = setup(frontEnd.withAntennas(antennas), triangle).withTargetCount(1);
        Estimator estimator = (coherent ? new CoherentMlProvider() : new JointMlProvider()).create(setup);
        double squares = 0;
        for (int trial = 0; trial < 60; trial++) {
            UniformRandomProvider random = TrialRandom.of(1, trial).stream("all");
            Scene scene = Scene.random(1, setup.region(), 35, 0, random);
            Estimates found = estimator.estimate(Simulator.of(setup).measure(scene, random));
            assertThat(found.warnings()).noneMatch(warning -> warning.contains("does not follow"));
            squares += pow(
                    (found.targets().get(0).range() - scene.targets().get(0).range())
                            / (coherent ? Bounds.COHERENT : Bounds.CLOSED_FORM)
                                    .evaluate(setup, scene)
                                    .rangeSd(0),
                    2);
        }
        assertThat(sqrt(squares / 60)).isBetween(0.7, 1.3);
    }

    @Test
    void complexSamplesHaveTwiceTheInformationAndReachPastNyquist() {
        Scene far = Scene.of(Target.of(150, 1).withSnr(30));
        Setup iq = setup(FrontEnds.IQ, false)
                .withRegion(new Region(new Interval(3, 180), new Interval(-2, 2)))
                .withTargetCount(1);
        assertThat(iq.beat(0, far.targets().get(0))).isGreaterThan(iq.waveform().nyquist());
        assertThat(Bounds.COHERENT.evaluate(iq, far).rangeSd(0) * sqrt(2))
                .isCloseTo(
                        Bounds.COHERENT
                                .evaluate(setup(FrontEnds.FLAT, false), far)
                                .rangeSd(0),
                        withinPercentage(1));
        assertThat(new CoherentMlProvider()
                        .create(iq)
                        .estimate(Simulator.of(iq).measure(far, TrialRandom.of(1, 0).stream("noise")))
                        .targets()
                        .get(0)
                        .range())
                .isCloseTo(150, within(0.05));
        assertThat(FrontEndContract.of(iq).run()).allMatch(Check::passed);
    }

    @Test
    void removingClutterLeavesOnlyWhatMoves() {
        Setup setup = setup(FrontEnds.FLAT, false).withUnknownTargetCount().withClutterRemoved(true);
        Measurement measurement = Simulator.of(setup)
                .measure(
                        Scene.of(
                                Target.of(10, 0).withSnr(70),
                                Target.of(10.2, 1.5).withSnr(20)),
                        TrialRandom.of(1, 0).stream("noise"));
        assertThat(new CoherentMlProvider().create(setup).estimate(measurement).targets())
                .singleElement()
                .satisfies(target -> assertThat(target.velocity()).isCloseTo(1.5, within(0.05)));
    }

    @Test
    void anEchoFromBeyondTheRegionIsNoTargetOutsideIt() {
        Setup setup = Setup.defaults()
                .withRegion(new Region(new Interval(100, 400), new Interval(50, 300)))
                .withTargetCount(1);
        Estimates found = new JointMlProvider()
                .create(setup)
                .estimate(Simulator.of(setup)
                        .measure(Scene.of(Target.of(400.4, 100).withSnr(30)), TrialRandom.of(1, 0).stream("noise")));
        assertThat(found.targets())
                .allMatch(target -> target.range() <= 400 + target.rangeSd().orElseThrow());
        assertThat(found.warnings()).anyMatch(warning -> warning.contains("outside the search region"));
    }

    @Test
    void aTargetWhosePhaseWandersFromFrameToFrameIsStillOneTarget() {
        Setup setup = setup(FrontEnds.FLAT, false).withUnknownTargetCount();
        Random random = new Random(1);
        Capture capture = Capture.zeros(setup.layout());
        for (int p = 0; p < capture.frames(); p++) {
            double phase = 2 * PI * random.nextDouble();
            Arrays.setAll(
                    capture.trace(p, 0),
                    s -> 3 * cos(2 * PI * 20 / RANGE_CELL * s / SAMPLES + phase) + random.nextGaussian());
        }
        assertThat(new CoherentMlProvider()
                        .create(setup)
                        .estimate(Measurement.whiten(setup, capture))
                        .targets())
                .singleElement()
                .satisfies(target -> assertThat(target.range()).isCloseTo(20, within(RANGE_CELL / 2)));
    }

    @Test
    void anAtomBehindABentSweepIsNotTakenAtItsWord() {
        Setup setup = Setup.defaults()
                .withWaveform(Waveform.defaults()
                        .withSchedule(Schedules.MC_UD, 8)
                        .withSubcarriers(2)
                        .withFrameDuration(51.2e-6))
                .withUnknownTargetCount();
        Capture whitened = Capture.zeros(setup.waveform());
        Random random = new Random(1);
        for (int i = 0; i < setup.waveform().traces(); i++) {
            BeatPhase psi = BeatPhase.of(setup, i / 2, i % 2, setup.delayOf(600), setup.dopplerOf(120));
            BeatPhase bent = new BeatPhase(
                    psi.phase(),
                    psi.beat(),
                    0.002 * psi.beat() / setup.waveform().frameDuration());
            double[] gain = setup.gain(i / 2, i % 2);
            Arrays.setAll(
                    whitened.trace(i / 2, i % 2),
                    s -> 300 * gain[s] * cos(bent.at(setup.waveform(), s)) + random.nextGaussian());
        }
        setup.signalModel().toVolts(whitened);
        for (EstimatorProvider provider : List.of(new JointMlProvider(), new CoherentMlProvider())) {
            Estimates found = provider.create(setup).estimate(Measurement.whiten(setup, whitened));
            assertThat(found.targets())
                    .singleElement()
                    .satisfies(target -> assertThat(target.range())
                            .isCloseTo(600, within(min(0.3, 3 * target.rangeSd().orElseThrow()))));
            assertThat(found.warnings()).anyMatch(warning -> warning.contains("does not follow the model"));
        }
    }
}
