package org.rydchirp.estimation.likelihood;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.rint;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.estimation.internal.check.Cause;
import org.rydchirp.estimation.rangedoppler.RangeDopplerProvider;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.tones.NlsGridProvider;
import org.rydchirp.estimation.tones.OmpProvider;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.cell.CellFrontEnds;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.Capture;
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

/** Every estimator names what is wrong with a capture, on every kind of receiver, and says nothing of a good one. */
class FaultyCaptureTest {
    private static final double MHZ = Constants.MEGAHERTZ;
    private static final Waveform WAVEFORM = Waveform.defaults()
            .withRates(-4.6e12, -2.2e12, 8e11, 1.7e12, 2.9e12, 4.5e12)
            .withSubcarriers(2)
            .withFrameDuration(25.6e-6);
    private static final Receiver WARM = Receiver.defaults()
            .withReferenceRabi(10 * MHZ)
            .withSensor(Sensor.defaults()
                    .withVapourTemperature(300)
                    .withLadder(Ladder.defaults().withCouplingRabi(10 * MHZ).withTransit(0.3 * MHZ)));
    private static final Map<String, Setup> SETUPS = Map.of(
            "linear", setup(Receiver.defaults().withSensor(Sensor.defaults().withElectronicNoise(1e-9))),
            "transfer-function", setup(WARM.withFrontEnd(CellFrontEnds.TRANSFER_FUNCTION)),
            "flat", setup(Receiver.defaults().withFrontEnd(FrontEnds.FLAT)),
            "iq", setup(Receiver.defaults().withFrontEnd(FrontEnds.IQ)));
    private static final Scene SCENE = Scene.of(
            Target.of(300, 120).withSnr(32), Target.of(650, 240).withSnr(30).withPhase(1));

    private static Setup setup(Receiver receiver) {
        return Setup.of(receiver, WAVEFORM).withTargetCount(2);
    }

    private static List<EstimatorProvider> providersFor(Setup setup) {
        return Stream.of(
                        new JointMlProvider(),
                        new CoherentMlProvider(),
                        new RangeDopplerProvider(),
                        new OmpProvider(),
                        new NlsGridProvider())
                .filter(provider -> provider.serves(setup))
                .toList();
    }

    private static Capture capture(Setup setup, Scene scene) {
        return Simulator.of(setup).capture(scene, TrialRandom.of(3, 0).stream("noise"));
    }

    private static Stream<double[]> traces(Capture capture) {
        return IntStream.range(0, capture.frames() * capture.subcarriers())
                .mapToObj(i -> capture.trace(i / capture.subcarriers(), i % capture.subcarriers()));
    }

    private static void assertAllSay(Setup setup, Capture capture, String... words) {
        for (EstimatorProvider provider : providersFor(setup)) {
            assertThat(provider.create(setup)
                            .estimate(Measurement.whiten(setup, capture))
                            .warnings())
                    .as(provider.id())
                    .anySatisfy(warning -> assertThat(warning).contains(words));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "transfer-function", "flat", "iq"})
    void clippingIsNamed(String receiver) {
        Capture capture = capture(SETUPS.get(receiver), SCENE);
        double[] sorted =
                traces(capture).flatMapToDouble(Arrays::stream).sorted().toArray();
        double limit = sorted[sorted.length * 8 / 10];
        traces(capture).forEach(trace -> Arrays.setAll(trace, s -> min(trace[s], limit)));
        assertAllSay(SETUPS.get(receiver), capture, "cannot be trusted", "It is clipped", "highest value");
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "transfer-function", "flat", "iq"})
    void aStretchOfZerosIsNamedAsAGap(String receiver) {
        Capture capture = capture(SETUPS.get(receiver), SCENE);
        Arrays.fill(capture.trace(3, 1), 100, 164, 0);
        assertAllSay(SETUPS.get(receiver), capture, "cannot be trusted", "gap: 64 samples", "sample 101 of frame 4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "transfer-function"})
    void samplesThatWereLostAreNamedAsAGap(String receiver) {
        Capture capture = capture(SETUPS.get(receiver), SCENE);
        Capture shifted = capture(SETUPS.get(receiver), SCENE);
        int samples = capture.samples();
        for (int m = 0; m < 2; m++) {
            for (int at = 3 * samples + 5; at + 40 < 6 * samples; at++) {
                shifted.trace(at / samples, m)[at % samples] =
                        capture.trace((at + 40) / samples, m)[(at + 40) % samples];
            }
        }
        assertAllSay(SETUPS.get(receiver), shifted, "cannot be trusted", "from frame 4", "gap");
    }

    @ParameterizedTest
    @CsvSource({"linear, 1.05", "linear, 0.8", "transfer-function, 1.05", "transfer-function, 0.8"})
    void anotherDensityIsNamedAsTheBias(String receiver, double factor) {
        Setup setup = SETUPS.get(receiver);
        Sensor sensor = setup.receiver().sensor();
        Setup other = setup.withReceiver(setup.receiver().withSensor(sensor.withDensity(factor * sensor.density())));
        assertAllSay(setup, capture(other, SCENE), "cannot be trusted", "bias", "--background");
        for (EstimatorProvider provider :
                List.of(new JointMlProvider(), new CoherentMlProvider(), new RangeDopplerProvider())) {
            assertThat(provider.create(setup.withUnknownTargetCount())
                            .estimate(Measurement.whiten(setup, capture(other, Scene.of())))
                            .warnings())
                    .as(provider.id())
                    .anySatisfy(warning -> assertThat(warning).contains("cannot be trusted", "bias"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "transfer-function", "flat", "iq"})
    void aSpurIsNamedWithItsFrequency(String receiver) {
        Setup setup = SETUPS.get(receiver);
        Capture capture = capture(setup, SCENE);
        Capture quiet = Simulator.of(setup).noiseFree(SCENE);
        double noise = sqrt(IntStream.range(0, capture.samples())
                .mapToDouble(s -> pow(capture.trace(5, 0)[s] - quiet.trace(5, 0)[s], 2))
                .average()
                .orElseThrow());
        Random random = new Random(1);
        traces(capture).forEach(trace -> {
            double phase = 2 * PI * random.nextDouble();
            Arrays.setAll(trace, s -> trace[s] + 3 * noise * cos(2 * PI * 3.125e6 * s * 50e-9 + phase));
        });
        for (EstimatorProvider provider : providersFor(setup)) {
            Estimates found = provider.create(setup).estimate(Measurement.whiten(setup, capture));
            // A radar's likelihood fits a spur as an echo from outside the region, and is then right without a warning.
            if (found.warnings().isEmpty()) {
                assertThat(setup.signalModel().isCalibrated()).isFalse();
                assertThat(found.targets().get(0).range()).as(provider.id()).isCloseTo(300, within(0.2));
                assertThat(found.targets().get(1).range()).as(provider.id()).isCloseTo(650, within(0.2));
            } else {
                assertThat(found.warnings())
                        .as(provider.id())
                        .anyMatch(warning -> warning.contains("spur at 3.125 MHz"));
            }
        }
    }

    @Test
    void aTargetThatWasNotAskedForIsNamedAsATone() {
        Setup setup = SETUPS.get("linear").withTargetCount(1);
        assertAllSay(setup, capture(setup, SCENE), "tones that no estimate explains");
    }

    @Test
    void aDeadChannelIsNoEmptyScene() {
        Setup setup = SETUPS.get("flat").withUnknownTargetCount();
        Capture dead = Capture.zeros(setup.layout());
        assertThat(new JointMlProvider()
                        .create(setup)
                        .estimate(Measurement.whiten(setup, dead))
                        .warnings())
                .anySatisfy(
                        warning -> assertThat(warning).contains("no target was found cannot be trusted", "one value"));
    }

    @ParameterizedTest
    @CsvSource({"linear, 25", "linear, 50", "flat, 25", "iq, 40", "transfer-function, 28"})
    void aGoodCaptureIsSeldomSaidToDepart(String receiver, double snr) {
        Setup setup = SETUPS.get(receiver).withTargetCount(1);
        Simulator simulator = Simulator.of(setup);
        // The others take the atom to be fast, which on the filter is a true misfit.
        for (EstimatorProvider provider : providersFor(setup)
                .subList(
                        0,
                        receiver.startsWith("transfer")
                                ? 2
                                : providersFor(setup).size())) {
            Estimator estimator = provider.create(setup);
            assertThat(IntStream.range(0, 30).filter(trial -> {
                        UniformRandomProvider random = TrialRandom.of(2, trial).stream("all");
                        return Cause.isNamedIn(estimator.estimate(
                                simulator.measure(Scene.random(1, setup.region(), snr, 0, random), random)));
                    }))
                    .as(provider.id())
                    .isEmpty();
        }
    }

    @Test
    void aVelocityThatTheRemovalOfClutterHidesIsNamed() {
        Setup setup = Setup.of(
                        Receiver.defaults().withFrontEnd(FrontEnds.IQ),
                        WAVEFORM.withRates(2e12).withSubcarriers(1).repeated(16))
                .withRegion(new Region(new Interval(100, 900), new Interval(-30, 30)))
                .withClutterRemoved(true)
                .withTargetCount(1);
        double cell = setup.velocityOf(2 * PI / setup.waveform().frameStart(16));
        for (double cells : new double[] {0.4, 3}) {
            Capture capture =
                    capture(setup, Scene.of(Target.of(400, cells * cell).withSnr(30)));
            assertThat(new CoherentMlProvider()
                            .create(setup)
                            .estimate(Measurement.whiten(setup, capture))
                            .warnings())
                    .filteredOn(warning -> warning.contains("removing the clutter"))
                    .hasSize(cells < 1 ? 1 : 0);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 12, 16})
    void anAtomWhoseBiasRestsOnADigitisersLowestValueIsNotClipped(int bits) {
        Setup setup = setup(Receiver.defaults());
        Capture capture = capture(setup, SCENE);
        double step = traces(capture).flatMapToDouble(Arrays::stream).max().orElseThrow() / (1 << bits);
        traces(capture).forEach(trace -> Arrays.setAll(trace, s -> step * rint(trace[s] / step)));
        assertThat(new JointMlProvider()
                        .create(setup)
                        .estimate(Measurement.whiten(setup, capture))
                        .warnings())
                .noneMatch(warning -> warning.contains("clipped") || warning.contains("has a gap:"));
    }

    @Test
    void aDeadChannelIsNamed() {
        Capture capture = capture(SETUPS.get("iq"), SCENE);
        IntStream.range(0, capture.frames()).forEach(p -> Arrays.fill(capture.trace(p, 1), 0));
        assertAllSay(SETUPS.get("iq"), capture, "cannot be trusted", "Channel 2 of 4 is 0 throughout");
    }

    private static Setup repeating(FrontEnds frontEnd) {
        return Setup.of(
                        Receiver.defaults().withFrontEnd(frontEnd),
                        WAVEFORM.withRates(4e12).withSubcarriers(1).repeated(16))
                .withRegion(new Region(new Interval(20, frontEnd.isComplex() ? 2300 : 1100), new Interval(-30, 30)))
                .withUnknownTargetCount();
    }

    @Test
    void theMirrorImageOfUnequalChannelsIsNamed() {
        Setup setup = repeating(FrontEnds.IQ);
        Capture capture = capture(setup, Scene.of(Target.of(400, 11).withSnr(40)));
        IntStream.range(0, 16).forEach(p -> Arrays.setAll(capture.trace(p, 1), s -> 1.2 * capture.trace(p, 1)[s]));
        for (EstimatorProvider provider : List.of(new CoherentMlProvider(), new RangeDopplerProvider())) {
            assertThat(provider.create(setup)
                            .estimate(Measurement.whiten(setup, capture))
                            .warnings())
                    .anyMatch(warning -> warning.contains("unequal I and Q channels mirror that at 400"));
        }
    }

    @Test
    void theProductsOfASoftLimiterAreNamed() {
        Setup setup = repeating(FrontEnds.FLAT);
        Capture capture = capture(
                setup,
                Scene.of(Target.of(200, 7).withSnr(45), Target.of(330, -4).withSnr(42)));
        traces(capture).forEach(trace -> Arrays.setAll(trace, s -> Math.tanh(trace[s] / 12)));
        Estimates found = new RangeDopplerProvider().create(setup).estimate(Measurement.whiten(setup, capture));
        assertThat(found.targets()).hasSizeGreaterThan(2);
        assertThat(found.warnings()).anyMatch(warning -> warning.matches(".*at (69.9|70).*overdriven.*"));
    }

    @Test
    void aLostFrameIsNamedByTheMap() {
        Setup setup = repeating(FrontEnds.IQ);
        Capture capture = capture(setup, Scene.of(Target.of(400, 20).withSnr(30)));
        Estimator estimator = new RangeDopplerProvider().create(setup);
        assertThat(estimator.estimate(Measurement.whiten(setup, capture)).warnings())
                .isEmpty();
        for (int i = 2 * 8; i < 2 * 15; i++) {
            System.arraycopy(capture.trace(i / 2 + 1, i % 2), 0, capture.trace(i / 2, i % 2), 0, capture.samples());
        }
        assertThat(estimator.estimate(Measurement.whiten(setup, capture)).warnings())
                .anyMatch(warning -> warning.contains("A lost frame"));
    }

    /** The paper's atom has resonances far narrower than the blocks of samples that the fast sums use. */
    @Test
    @Tag("slow")
    void aFitThatCannotSettleIsNotWrongInSilence() {
        Setup setup = Setup.of(
                        Receiver.defaults().withFrontEnd(CellFrontEnds.TRANSFER_FUNCTION),
                        Waveform.defaults()
                                .withSchedule(Schedules.MC_ED, 6)
                                .withSubcarriers(2)
                                .withFrameDuration(25.6e-6))
                .withTargetCount(2);
        Scene scene =
                Scene.of(Target.of(300, 100).withSnr(35), Target.of(650, 220).withSnr(30));
        Estimator estimator = new JointMlProvider().create(setup);
        for (int trial = 0; trial < 10; trial++) {
            Estimates found =
                    estimator.estimate(Simulator.of(setup).measure(scene, TrialRandom.of(1, trial).stream("noise")));
            Estimate far = found.targets().get(1);
            assertThat(abs(far.range() - 650) < 5 * far.rangeSd().orElseThrow()
                            || found.warnings().stream().anyMatch(warning -> warning.contains("cannot be trusted")))
                    .as("trial %d: %s", trial, found)
                    .isTrue();
        }
    }

    /** Steps of twice the noise make many samples repeat, and pile some up at the extremes. */
    @Test
    void aCoarseDigitiserIsNeitherAGapNorClipping() {
        Setup setup = SETUPS.get("flat");
        for (double step : new double[] {0.3, 1, 2}) {
            Capture capture = capture(setup, SCENE);
            traces(capture).forEach(trace -> Arrays.setAll(trace, s -> rint(trace[s] / step)));
            assertThat(new JointMlProvider()
                            .create(setup)
                            .estimate(Measurement.whiten(setup, capture))
                            .warnings())
                    .isEmpty();
        }
    }
}
