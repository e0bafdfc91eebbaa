package org.rydchirp.estimation.likelihood;

import static java.lang.Math.abs;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.contract.Check;
import org.rydchirp.estimation.contract.Contract;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.estimation.tones.OmpProvider;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Motion;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/** The plain paths, which know nothing but a front end's echo. */
class AnyFrontEndTest {
    private static final Setup SMALL = Setup.defaults()
            .withWaveform(Waveform.defaults()
                    .withSchedule(Schedules.MC_UD, 6)
                    .withSubcarriers(2)
                    .withFrameDuration(25.6e-6))
            .withTargetCount(2);

    /** The linear atom without its promise: as it is, mixed with the Nyquist frequency, or with its two subcarriers on one wire. */
    private record Unpromising(String id) implements FrontEnd {
        @Override
        public int channels(Waveform waveform) {
            return id.equals("summed") ? 1 : waveform.subcarriers();
        }

        @Override
        public SignalModel prepare(Setup setup) {
            SignalModel atom = FrontEnds.LINEAR.prepare(setup);
            return new SignalModel(setup) {
                @Override
                public void echo(int frame, int channel, double delay, double doppler, double phase, double[] into) {
                    atom.echo(frame, channel, delay, doppler, phase, into);
                    if (id.equals("summed")) {
                        double[] second = new double[into.length];
                        atom.echo(frame, 1, delay, doppler, phase, second);
                        Arrays.setAll(into, s -> into[s] + second[s]);
                    }
                    if (id.equals("mixed")) {
                        Arrays.setAll(into, s -> s % 2 == 0 ? into[s] : -into[s]);
                    }
                }
            };
        }
    }

    private static Setup with(String id, Motion motion) {
        return SMALL.withReceiver(Receiver.defaults().withFrontEnd(new Unpromising(id)))
                .withMotion(motion);
    }

    @ParameterizedTest
    @EnumSource(Motion.class)
    void thePlainBoundAndEstimatorAreTwinsOfTheTunedOnes(Motion motion) {
        Setup plain = with("same", motion);
        Setup tuned = SMALL.withMotion(motion);
        for (int trial = 0; trial < 10; trial++) {
            TrialRandom random = TrialRandom.of(1, trial);
            Scene scene = Scene.random(2, SMALL.region(), 25, 0, random.stream("scene"));
            SceneBound bound = Bounds.COHERENT.evaluate(tuned, scene);
            assertThat(Bounds.COHERENT.evaluate(plain, scene).rangeSd(1))
                    .isCloseTo(bound.rangeSd(1), withinPercentage(0.1));
            assertThat(Bounds.COHERENT.evaluate(plain, scene).velocitySd(0))
                    .isCloseTo(bound.velocitySd(0), withinPercentage(0.1));
            Estimate expected = new CoherentMlProvider()
                    .create(tuned)
                    .estimate(Simulator.of(tuned).measure(scene, random.stream("noise")))
                    .targets()
                    .get(0);
            assertThat(new CoherentMlProvider()
                            .create(plain)
                            .estimate(Simulator.of(plain).measure(scene, random.stream("noise")))
                            .targets()
                            .get(0)
                            .range())
                    .isCloseTo(expected.range(), within(0.1 * expected.rangeSd().orElseThrow()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mixed", "summed"})
    void coherentMlReachesTheBoundOfAnEchoThatIsNoToneAtItsBeat(String id) {
        Setup setup = with(id, Motion.FROZEN).withTargetCount(1);
        Estimator estimator = new CoherentMlProvider().create(setup);
        List<Double> misses = new ArrayList<>();
        for (int trial = 0; trial < 100; trial++) {
            TrialRandom random = TrialRandom.of(1, trial);
            Scene scene = Scene.random(1, setup.region(), 30, 0, random.stream("scene"));
            Estimate found = estimator
                    .estimate(Simulator.of(setup).measure(scene, random.stream("noise")))
                    .targets()
                    .get(0);
            misses.add(abs(found.range() - scene.targets().get(0).range())
                    / Bounds.COHERENT.evaluate(setup, scene).rangeSd(0));
        }
        // Two subcarriers on one wire all but cancel at some ranges, where a target is too weak to place.
        assertThat(misses).filteredOn(miss -> miss > 5).hasSizeLessThanOrEqualTo(id.equals("summed") ? 5 : 0);
        assertThat(sqrt(misses.stream()
                        .filter(miss -> miss <= 5)
                        .mapToDouble(miss -> miss * miss)
                        .average()
                        .orElseThrow()))
                .isBetween(0.8, 1.2);
    }

    @Test
    void whatNeedsAGainDoesNotRunByAccident() {
        Setup setup = with("same", Motion.FROZEN);
        assertThatThrownBy(() -> new OmpProvider().create(setup)).isInstanceOf(UnsupportedSetupException.class);
        assertThatThrownBy(() -> new JointMlProvider().prepare(setup, Options.defaults()))
                .isInstanceOf(UnsupportedSetupException.class);
        assertThatThrownBy(() -> Bounds.EXACT.evaluate(setup, Scene.of()))
                .hasMessageContaining("does not serve the receiver same");
        assertThat(Contract.of(new CoherentMlProvider()).withSetup(setup).run()).allMatch(Check::passed);
    }
}
