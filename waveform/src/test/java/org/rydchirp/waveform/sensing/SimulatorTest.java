package org.rydchirp.waveform.sensing;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;

class SimulatorTest {

    private static final Scene THREE = Scene.of(
            Target.of(62.5, 280).withPhase(0.3),
            Target.of(410, 75).withPhase(1.9),
            Target.of(873, 190).withPhase(4.4));
    private static final Setup DEFAULT = Setup.defaults();
    private static final Capture BIAS = Simulator.of(DEFAULT).noiseFree(Scene.of());
    private static final Capture VOLTS = Simulator.of(DEFAULT).noiseFree(THREE);
    private static final Waveform SMALL =
            Waveform.defaults().withRates(4e12, -3e12, 1e11).withSubcarriers(3).withFrameDuration(35e-6);

    private static Setup small(ReceiverModel model) {
        return Setup.of(Receiver.defaults().withModel(model), SMALL);
    }

    private static UniformRandomProvider noise() {
        return TrialRandom.of(1, 0).stream("noise");
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/voltages.csv", numLinesToSkip = 1)
    void matchesTheReferenceTable(int frame, int subcarrier, int sample, double bias, double beat) {
        double ownBias = BIAS.trace(frame, subcarrier)[sample];
        assertThat(ownBias).isCloseTo(bias, withinPercentage(1e-4));
        assertThat(VOLTS.trace(frame, subcarrier)[sample] - ownBias).isCloseTo(beat, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @EnumSource(Motion.class)
    void theRecurrenceFollowsThePhaseWrittenOut(Motion motion) {
        Setup setup = small(ReceiverModel.FLAT).withMotion(motion);
        Capture capture =
                Simulator.of(setup).noiseFree(Scene.of(Target.of(700, -2900).withPhase(1)));
        double c = 299_792_458;
        double carrier = 2 * PI * 62.76e9;
        double doppler = 2 * -2900 * carrier / c;
        for (int p = 0; p < 3; p++) {
            for (int m = 0; m < 3; m++) {
                for (int s = 0; s < 700; s++) {
                    double t = s * 50e-9;
                    double elapsed = p * 43e-6 + t;
                    double tau = 1400 / c - (motion == Motion.MOVING ? doppler * elapsed / carrier : 0);
                    double offset = 2 * PI * (m - 1) / 30e-9;
                    double psi =
                            (tau - 1 / c) * (SMALL.rate(p) * (2 * t - tau - 1 / c) + offset) - doppler * elapsed - 1;
                    assertThat(capture.trace(p, m)[s]).isCloseTo(10 / sqrt(700) * cos(psi), within(1e-10));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(ReceiverModel.class)
    void measuringEqualsWhiteningACapture(ReceiverModel model) {
        Setup setup = small(model);
        Measurement direct = Simulator.of(setup).measure(THREE, noise());
        Measurement whitened = Measurement.whiten(setup, Simulator.of(setup).capture(THREE, noise()));
        assertThat(direct.trace(1, 2)).containsExactly(whitened.trace(1, 2), within(1e-9));
        assertThat(direct.noiseLevel()).isCloseTo(1, within(0.05));
    }

    @Test
    void twentyDecibelsIsTheStatedField() {
        assertThat(DEFAULT.echoFieldOf(20)).isCloseTo(1.35e-3, withinPercentage(0.5));
        assertThat(DEFAULT.snrOf(DEFAULT.echoFieldOf(13))).isCloseTo(13, within(1e-9));
    }

    @Test
    void aFlatCaptureInRawCountsWhitensToTheSameMeasurement() {
        Setup setup = small(ReceiverModel.FLAT);
        Capture capture = Simulator.of(setup).capture(THREE.withMeanSnr(50), noise());
        double[] expected = Measurement.whiten(setup, capture).trace(2, 1);
        for (int i = 0; i < 9; i++) {
            double[] trace = capture.trace(i / 3, i % 3);
            Arrays.setAll(trace, s -> 2048 + 37 * trace[s]);
        }
        assertThat(Measurement.whiten(setup, capture).trace(2, 1)).containsExactly(expected, within(1e-9));
    }

    @Test
    void theNonlinearModelTendsToTheLinearAsTheEchoWeakens() {
        double strong = relativeDifference(20);
        assertThat(strong).isBetween(1e-4, 0.05);
        assertThat(relativeDifference(-20)).isCloseTo(strong / 100, withinPercentage(5));
    }

    private static double relativeDifference(double snr) {
        Scene scene = THREE.withMeanSnr(snr);
        Setup setup = small(ReceiverModel.LINEAR);
        double[] linear =
                Measurement.whiten(setup, Simulator.of(setup).noiseFree(scene)).trace(0, 0);
        double[] full = Measurement.whiten(
                        setup, Simulator.of(small(ReceiverModel.NONLINEAR)).noiseFree(scene))
                .trace(0, 0);
        double error = IntStream.range(0, linear.length)
                .mapToDouble(s -> pow(linear[s] - full[s], 2))
                .sum();
        return sqrt(error / Arrays.stream(linear).map(x -> x * x).sum());
    }

    @Test
    void aWrongShapeIsNamed() {
        assertThatThrownBy(() -> Measurement.whiten(DEFAULT, Capture.zeros(6, 2, 512)))
                .hasMessageContaining("[6, 2, 512]")
                .hasMessageContaining("[16, 8, 2048]");
    }

    @Property(tries = 50, seed = "1")
    void randomScenesKeepTheirMeanPowerAndRegion(@ForAll long seed) {
        Scene scene = Scene.random(5, Region.defaults(), 17, 20, TrialRandom.of(seed, 3).stream("scene"));
        assertThat(scene.targets()).allMatch(Region.defaults()::contains);
        assertThat(scene.targets().stream()
                        .mapToDouble(t -> pow(t.amplitude(), 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(pow(10, 1.7), withinPercentage(1e-9));
        DoubleSummaryStatistics snr =
                scene.targets().stream().mapToDouble(Target::snr).summaryStatistics();
        assertThat(snr.getMax() - snr.getMin()).isBetween(0.01, 20.0);
    }

    @Test
    void streamsDifferBySeedTrialAndPurpose() {
        assertThat(List.of(
                        TrialRandom.of(1, 2).stream("a").nextLong(),
                        TrialRandom.of(2, 1).stream("a").nextLong(),
                        TrialRandom.of(1, 3).stream("a").nextLong(),
                        TrialRandom.of(1, 2).stream("b").nextLong()))
                .doesNotHaveDuplicates();
    }

    @Test
    void aVoltageThatIsNotFiniteIsRefusedByItsPlace() {
        Capture capture = Capture.zeros(Waveform.defaults());
        capture.trace(3, 2)[7] = Double.NaN;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Measurement.whiten(Setup.defaults(), capture))
                .withMessageContaining("[3, 2, 7]");
    }
}
