package org.rydchirp.estimation.likelihood;

import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.Fisher;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Motion;
import org.rydchirp.waveform.sensing.Parameter;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Shift;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/** Targets with an acceleration, which no receiver, bound or estimator knows of. */
class FurtherParameterTest {
    private static final double LIGHT = 299_792_458;
    private static final Interval SOUGHT = new Interval(-3000, 3000);

    private record Acceleration(String name, String unit) implements Parameter {
        @Override
        public Shift shift(Setup setup, Target target, int frame, int element) {
            double time = setup.waveform().frameMiddle(frame);
            double value = target.value(name);
            return Shift.none().withRange(-value * time * time / 2).withVelocity(value * time);
        }
    }

    /** 7 ms of short frames, over which the interval bends the phase by a hundred rad. */
    private static Setup setup(FrontEnd frontEnd, Motion motion) {
        return Setup.of(
                        Receiver.defaults().withFrontEnd(frontEnd),
                        Waveform.defaults()
                                .withSchedule(Schedules.MC_UD, 12)
                                .withSubcarriers(2)
                                .withFrameDuration(12.8e-6)
                                .withGuard(400e-6))
                .withMotion(motion)
                .withRegion(new Region(new Interval(300, 500), new Interval(100, 102)))
                .withTargetCount(1)
                .withParameter(new Acceleration("acceleration", "m/s^2"), SOUGHT);
    }

    /** The beat of the reference with an echo from r(t), from the two signals' own phases and none of the product's formulas. */
    private static double[] fromItsPath(Setup setup, double[] place) {
        Waveform waveform = setup.waveform();
        double reference = setup.receiver().referenceDelay();
        return IntStream.range(0, waveform.traces() * waveform.samples())
                .mapToDouble(i -> {
                    int frame = i / waveform.samples() / waveform.subcarriers();
                    double time = i % waveform.samples() * waveform.sampleInterval();
                    double since = waveform.frameStart(frame) + time;
                    double travelled = place[1] * since + place[2] * since * since / 2;
                    double ofEnvelope = setup.motion() == Motion.MOVING ? travelled : place[2] * since * since / 2;
                    double offset = waveform.subcarrierOffset(i / waveform.samples() % waveform.subcarriers());
                    DoubleUnaryOperator sent = t -> (waveform.rate(frame) * t + offset) * t;
                    double beat = sent.applyAsDouble(time - reference)
                            - sent.applyAsDouble(time - 2 * (place[0] - ofEnvelope) / LIGHT)
                            - 2 * travelled / LIGHT * setup.receiver().sensor().carrier();
                    return place[4] * cos(beat - place[3]) / sqrt(waveform.samples());
                })
                .toArray();
    }

    @ParameterizedTest
    @EnumSource(Motion.class)
    void theEchoAndItsBoundAreThoseOfAnAcceleratingPath(Motion motion) {
        Setup setup = setup(FrontEnds.FLAT, motion);
        double[] place = {410, 101, 2000, 0.7, 10};
        Scene scene = Scene.of(
                Target.of(410, 101).with("acceleration", 2000).withPhase(0.7).withSnr(20));
        Capture simulated = Simulator.of(setup).noiseFree(scene);
        double[] expected = fromItsPath(setup, place);
        int samples = simulated.samples();
        for (int i = 0; i < expected.length; i++) {
            assertThat(simulated.trace(i / samples / 2, i / samples % 2)[i % samples])
                    .isCloseTo(expected[i], within(1e-3));
        }

        double[] steps = {1e-4, 1e-5, 1e-2, 1e-4, 1e-4};
        DMatrixRMaj slopes = new DMatrixRMaj(place.length, expected.length);
        for (int by = 0; by < place.length; by++) {
            double[] moved = place.clone();
            moved[by] += steps[by];
            double[] above = fromItsPath(setup, moved);
            for (int i = 0; i < above.length; i++) {
                slopes.set(by, i, (above[i] - expected[i]) / steps[by]);
            }
        }
        double[] variances = Fisher.variances(CommonOps_DDRM.multTransB(slopes, slopes, null));
        SceneBound bound = Bounds.COHERENT.evaluate(setup, scene);
        assertThat(bound.rangeSd(0)).isCloseTo(sqrt(variances[0]), withinPercentage(0.5));
        assertThat(bound.velocitySd(0)).isCloseTo(sqrt(variances[1]), withinPercentage(0.5));
        assertThat(bound.sd("acceleration", 0).orElseThrow()).isCloseTo(sqrt(variances[2]), withinPercentage(0.5));
        // Twice the samples, on the path that knows only the echo.
        assertThat(Bounds.COHERENT
                        .evaluate(setup(FrontEnds.IQ, motion), scene)
                        .sd("acceleration", 0)
                        .orElseThrow())
                .isCloseTo(sqrt(variances[2] / 2), withinPercentage(1));
        assertThat(Bounds.EXACT.evaluate(setup, scene).sd("acceleration", 0).orElseThrow())
                .isGreaterThan(100 * sqrt(variances[2]));
        assertThat(Bounds.CLOSED_FORM.evaluate(setup, scene).sd("acceleration", 0))
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"LINEAR", "NONLINEAR", "FLAT", "IQ"})
    void coherentMlFindsItOnItsBound(FrontEnds frontEnd) {
        // Frames this far apart alias in velocity, so the region is narrower than one alias.
        Setup setup =
                setup(frontEnd, Motion.MOVING).withRegion(new Region(new Interval(400, 420), new Interval(100, 102)));
        Estimator estimator = new CoherentMlProvider().create(setup);
        int trials = frontEnd == FrontEnds.IQ ? 6 : 40;
        double squares = 0;
        for (int trial = 0; trial < trials; trial++) {
            TrialRandom random = TrialRandom.of(1, trial);
            Target truth = Scene.random(1, setup.region(), 25, 0, random.stream("scene"))
                    .targets()
                    .get(0)
                    .with("acceleration", SOUGHT.at(random.stream("other").nextDouble()));
            Estimate found = estimator
                    .estimate(Simulator.of(setup).measure(Scene.of(truth), random.stream("noise")))
                    .targets()
                    .get(0);
            double bound = Bounds.COHERENT
                    .evaluate(setup, Scene.of(truth))
                    .sd("acceleration", 0)
                    .orElseThrow();
            assertThat(found.sd("acceleration").orElseThrow()).isCloseTo(bound, withinPercentage(15));
            squares += pow((found.value("acceleration").orElseThrow() - truth.value("acceleration")) / bound, 2);
        }
        assertThat(sqrt(squares / trials)).isCloseTo(1, within(2.2 / sqrt(trials)));
    }

    @Test
    void anAccelerationOutsideItsIntervalIsNotPassedOffAsAnAnswer() {
        Setup setup = setup(FrontEnds.LINEAR, Motion.MOVING)
                .withParameter(new Acceleration("acceleration", "m/s^2"), new Interval(-100, 100));
        for (double value : new double[] {200, 500, 3000}) {
            Scene scene =
                    Scene.of(Target.of(410, 101).with("acceleration", value).withSnr(25));
            assertThat(new CoherentMlProvider()
                            .create(setup)
                            .estimate(Simulator.of(setup).measure(scene, TrialRandom.of(1, 0).stream("noise")))
                            .warnings())
                    .as("at %s", value)
                    .isNotEmpty();
        }
    }

    @Test
    void whatCannotServeItSaysSo() {
        FrontEnd unaware = new FrontEnd() {
            @Override
            public String id() {
                return "unaware";
            }

            @Override
            public SignalModel prepare(Setup setup) {
                return Setup.of(Receiver.defaults(), setup.waveform()).signalModel();
            }
        };
        assertThatThrownBy(() -> Simulator.of(setup(unaware, Motion.FROZEN)).noiseFree(Scene.of()))
                .hasMessageContaining("unaware simulates no acceleration");
        Setup setup = setup(FrontEnds.LINEAR, Motion.FROZEN);
        Setup wide = setup.withParameter(new Acceleration("acceleration", "m/s^2"), new Interval(-1e7, 1e7));
        assertThatThrownBy(() -> new CoherentMlProvider().create(wide)).hasMessageContaining("search.acceleration");
        assertThat(DesignRule.check(wide, 4096))
                .anyMatch(rule -> rule.name().equals("steady acceleration") && !rule.isMet());
        assertThat(DesignRule.check(setup, 4096))
                .anyMatch(rule -> rule.name().equals("steady acceleration") && rule.isMet());
        assertThatThrownBy(() -> setup.withParameter(new Acceleration("snr", ""), SOUGHT))
                .hasMessageContaining("cannot be called 'snr'");
    }

    /** A target that passes by at a speed u recedes with an acceleration of u²/R, which a search over many ranges cannot follow. */
    @Test
    void aShiftThatDependsOnTheRangeIsFoundInANarrowRegionAndDeclinedInAWideOne() {
        Parameter passing = new Parameter() {
            @Override
            public String name() {
                return "lateral";
            }

            @Override
            public String unit() {
                return "m/s";
            }

            @Override
            public Shift shift(Setup setup, Target target, int frame, int element) {
                Target receding = target.with("a", -pow(target.value("lateral"), 2) / target.range());
                return new Acceleration("a", "").shift(setup, receding, frame, element);
            }
        };
        Setup plain = setup(FrontEnds.LINEAR, Motion.MOVING);
        Setup wide = Setup.of(plain.receiver(), plain.waveform())
                .withTargetCount(1)
                .withParameter(passing, new Interval(100, 200))
                .withRegion(new Region(new Interval(10, 1000), new Interval(100, 102)));
        assertThatThrownBy(() -> new CoherentMlProvider().create(wide))
                .hasMessageContaining("What the lateral does to an echo changes too much");

        Setup narrow = wide.withRegion(new Region(new Interval(100, 104), new Interval(100, 102)));
        Scene scene = Scene.of(Target.of(103, 101).with("lateral", 170).withSnr(30));
        Estimate found = new CoherentMlProvider()
                .create(narrow)
                .estimate(Simulator.of(narrow).measure(scene, TrialRandom.of(1, 0).stream("noise")))
                .targets()
                .get(0);
        assertThat(found.value("lateral").orElseThrow())
                .isCloseTo(
                        170,
                        within(4
                                * Bounds.COHERENT
                                        .evaluate(narrow, scene)
                                        .sd("lateral", 0)
                                        .orElseThrow()));
    }

    @Test
    void aParameterThatTheBurstCannotShowIsNamed() {
        Setup setup = setup(FrontEnds.LINEAR, Motion.MOVING)
                .withParameter(new Acceleration("acceleration", "m/s^2"), new Interval(0, 0.1));
        Scene scene = Scene.of(Target.of(410, 101).withSnr(25));
        assertThat(new CoherentMlProvider()
                        .create(setup)
                        .estimate(Simulator.of(setup).measure(scene, TrialRandom.of(1, 0).stream("noise")))
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("The acceleration is not found");

        Parameter idle = new Parameter() {
            @Override
            public String name() {
                return "idle";
            }

            @Override
            public String unit() {
                return "";
            }

            @Override
            public Shift shift(Setup given, Target target, int frame, int element) {
                return Shift.none();
            }
        };
        assertThat(Bounds.COHERENT
                        .evaluate(setup.withParameter(idle, SOUGHT), scene)
                        .warning()
                        .orElseThrow())
                .startsWith("The bound on the idle is infinite");
    }
}
