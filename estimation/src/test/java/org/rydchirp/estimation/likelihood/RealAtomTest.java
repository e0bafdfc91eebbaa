package org.rydchirp.estimation.likelihood;

import static java.lang.Math.abs;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.contract.FrontEndContract;
import org.rydchirp.estimation.rangedoppler.RangeDopplerProvider;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.estimation.tones.OmpProvider;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.cell.CellFrontEnds;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Motion;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Symbols;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/** The likelihood estimators on receivers whose atoms take their time. */
class RealAtomTest {
    private static final double MHZ = Constants.MEGAHERTZ;
    private static final Receiver FAST = Receiver.defaults()
            .withFrontEnd(CellFrontEnds.TRANSFER_FUNCTION)
            .withReferenceRabi(10 * MHZ)
            .withSensor(Sensor.defaults()
                    .withVapourTemperature(300)
                    .withLadder(Ladder.defaults().withCouplingRabi(10 * MHZ).withTransit(0.3 * MHZ)));
    private static final Waveform SMALL = Waveform.defaults()
            .withRates(-4.6e12, -1e12, 4e11, 2.9e12, 4.5e12)
            .withSubcarriers(4)
            .withFrameDuration(517 * 50e-9);
    private static final Setup FILTER = Setup.of(FAST, SMALL).withTargetCount(2);
    private static final Setup ONE_CELL = Setup.of(
                    FAST.withReferenceRabi(4 * MHZ).withFrontEnd(CellFrontEnds.ONE_CELL),
                    SMALL.withRates(-4.6e12, 1e12, 4.5e12)
                            .withFrameDuration(6.4e-6)
                            .withGuard(1e-6)
                            .withSymbols(Symbols.qpsk(1)))
            .withTargetCount(2);

    private static Scene scene(Setup setup, double snr, int trial) {
        return Scene.random(2, setup.region(), snr, 6, TrialRandom.of(5, trial).stream("scene"));
    }

    private static Measurement measure(Setup setup, Scene scene, int trial) {
        return Simulator.of(setup).measure(scene, TrialRandom.of(5, trial).stream("noise"));
    }

    private static Estimate nearest(Estimates found, Target target) {
        return found.targets().stream()
                .min(Comparator.comparingDouble(each -> abs(each.range() - target.range())))
                .orElseThrow();
    }

    /** At 60 dB, a bias of a thousandth of the echo would show. */
    @ParameterizedTest
    @CsvSource({
        "false, true, 20, FROZEN",
        "false, true, 60, MOVING",
        "false, false, 28, MOVING",
        "false, false, 60, FROZEN",
        "true, true, 30, FROZEN",
        "true, true, 60, MOVING"
    })
    @Tag("slow")
    void theErrorsAreThoseOfTheBoundAndOfTheStatedDeviations(
            boolean oneCell, boolean coherent, double snr, Motion motion) {
        Setup setup = (oneCell ? ONE_CELL : FILTER).withMotion(motion);
        Estimator estimator = (coherent ? new CoherentMlProvider() : new JointMlProvider()).create(setup);
        Function<Scene, SceneBound> bounds = (coherent ? Bounds.COHERENT : Bounds.EXACT).prepare(setup);
        double overBound = 0;
        double overStated = 0;
        int trials = 50;
        for (int trial = 0; trial < trials; trial++) {
            Scene scene = scene(setup, snr, trial);
            Estimates found = estimator.estimate(measure(setup, scene, trial));
            SceneBound bound = bounds.apply(scene);
            for (int k = 0; k < 2; k++) {
                Target target = scene.targets().get(k);
                Estimate estimate = nearest(found, target);
                overBound += pow((estimate.range() - target.range()) / bound.rangeSd(k), 2)
                        + pow((estimate.velocity() - target.velocity()) / bound.velocitySd(k), 2);
                overStated += pow(
                                (estimate.range() - target.range())
                                        / estimate.rangeSd().orElseThrow(),
                                2)
                        + pow(
                                (estimate.velocity() - target.velocity())
                                        / estimate.velocitySd().orElseThrow(),
                                2);
                assertThat(estimate.snr().orElseThrow()).isCloseTo(target.snr(), within(coherent ? 1.5 : 3.0));
            }
        }
        assertThat(sqrt(overBound / (4 * trials))).isBetween(0.8, 1.25);
        assertThat(sqrt(overStated / (4 * trials))).isBetween(0.75, 1.2);
    }

    @ParameterizedTest
    @CsvSource({"false, 25", "false, 55", "true, 28"})
    @Tag("slow")
    void countsTheTargets(boolean oneCell, double snr) {
        Setup setup = (oneCell ? ONE_CELL : FILTER).withUnknownTargetCount();
        Estimator estimator = new CoherentMlProvider().create(setup);
        for (int trial = 0; trial < 12; trial++) {
            Scene scene = Scene.random(trial % 4, setup.region(), snr, 0, TrialRandom.of(5, trial).stream("scene"));
            assertThat(estimator.estimate(measure(setup, scene, trial)).targets())
                    .hasSize(trial % 4);
        }
    }

    /** With a background the bias is right, and only the echo's shape gives the other cell away. */
    @Test
    void saysWhenTheCaptureIsFromAnotherCell() {
        Setup other = FILTER.withReceiver(FAST.withReferenceRabi(6 * MHZ));
        Capture volts = Simulator.of(other).capture(scene(other, 35, 0), TrialRandom.of(5, 0).stream("noise"));
        Estimates found = new CoherentMlProvider()
                .create(FILTER)
                .estimate(Measurement.whiten(FILTER, volts, Simulator.of(other).noiseFree(Scene.of())));
        assertThat(found.warnings()).anyMatch(warning -> warning.startsWith("The estimates cannot be trusted"));
    }

    @Test
    void thePapersEstimatorServesTheFilterButNotOneCell() {
        assertThat(new OmpProvider()
                        .create(FILTER)
                        .estimate(measure(FILTER, scene(FILTER, 30, 0), 0))
                        .targets())
                .hasSize(2);
        assertThat(Measurement.whiten(
                                FILTER, Simulator.of(FILTER).capture(Scene.of(), TrialRandom.of(5, 0).stream("noise")))
                        .noiseLevel())
                .isCloseTo(1, within(0.05));
        for (EstimatorProvider provider :
                List.of(new OmpProvider(), new JointMlProvider(), new RangeDopplerProvider())) {
            assertThatThrownBy(() -> provider.create(ONE_CELL))
                    .isInstanceOf(UnsupportedSetupException.class)
                    .hasMessageContaining("coherent-ml");
        }
    }

    @Test
    void allThreeKeepTheContractOfFrontEnds() {
        for (Setup setup : List.of(
                FILTER,
                ONE_CELL,
                ONE_CELL.withMotion(Motion.MOVING),
                ONE_CELL.withReceiver(ONE_CELL.receiver().withFrontEnd(CellFrontEnds.ONE_CELL_NONLINEAR)))) {
            assertThatCode(() -> FrontEndContract.of(setup).verify()).doesNotThrowAnyException();
        }
    }
}
