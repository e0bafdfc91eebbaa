package org.rydchirp.estimation.likelihood;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.estimation.contract.FrontEndContract;
import org.rydchirp.estimation.internal.check.FitCheck;
import org.rydchirp.estimation.rangedoppler.RangeDopplerProvider;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.tones.OmpProvider;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.physics.readout.OperatingPoint;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.physics.readout.Spur;
import org.rydchirp.waveform.cell.CellFrontEnds;
import org.rydchirp.waveform.chirp.RateLimits;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Synthesiser;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

class AddedNoiseTest {
    private static final double MHZ = 2 * PI * 1e6;
    private static final Waveform SHORT = Waveform.defaults()
            .withRates(Schedules.MC_ED.rates(8, RateLimits.defaults()))
            .withSubcarriers(2)
            .withChip(100e-9)
            .withFrameDuration(25.6e-6);
    private static final Receiver FAST = Receiver.defaults()
            .withReferenceRabi(10 * MHZ)
            .withSensor(Sensor.defaults()
                    .withLadder(Ladder.defaults().withCouplingRabi(10 * MHZ).withTransit(0.3 * MHZ)));
    private static final Scene SCENE = Scene.of(Target.of(420, 130).withSnr(45));

    private record Source(String name, ToDoubleBiFunction<Double, OperatingPoint> of, List<Spur> spurs)
            implements NoiseSource {
        @Override
        public double density(double beat, OperatingPoint point) {
            return of.applyAsDouble(beat, point);
        }
    }

    private static NoiseSource spur(double frequency, double amplitude) {
        return new Source("spur", (beat, point) -> 0, List.of(Spur.of(frequency, amplitude)));
    }

    private static NoiseSource density(ToDoubleBiFunction<Double, OperatingPoint> of) {
        return new Source("density", of, List.of());
    }

    private static NoiseSource flicker(double atOneMegahertz) {
        return density((beat, point) -> atOneMegahertz * MHZ / beat);
    }

    private static Setup setup(FrontEnd frontEnd, NoiseSource... sources) {
        Receiver receiver = (frontEnd instanceof CellFrontEnds ? FAST : Receiver.defaults()).withFrontEnd(frontEnd);
        for (NoiseSource source : sources) {
            receiver = receiver.withNoise(source);
        }
        Waveform waveform = frontEnd == CellFrontEnds.ONE_CELL
                ? SHORT.withRates(1e12, -1e12).withFrameDuration(12.8e-6)
                : SHORT;
        return Setup.of(receiver, waveform)
                .withTargetCount(1)
                .withRegion(new Region(new Interval(100, 1000), new Interval(50, 300)));
    }

    private static Measurement measure(Setup setup, Scene scene, int trial) {
        return Simulator.of(setup).measure(scene, TrialRandom.of(1, trial).stream("noise"));
    }

    /** A plugin that passes on a receiver's structure, but not its strength, and its synthesiser only if it describes nothing. It scales the echo by a factor. */
    private record Wrapper(FrontEnd inner, double factor, UnaryOperator<EchoStructure> described) implements FrontEnd {
        Wrapper(FrontEnd inner, double factor) {
            this(inner, factor, structure -> structure);
        }

        @Override
        public String id() {
            return "wrapper";
        }

        @Override
        public SignalModel prepare(Setup setup) {
            SignalModel model =
                    setup.withReceiver(setup.receiver().withFrontEnd(inner)).signalModel();
            assertThat(setup.receiver().addedNoise()).isEmpty();
            return new SignalModel(setup) {
                @Override
                public void echo(int frame, int channel, double delay, double doppler, double phase, double[] into) {
                    model.echo(frame, channel, delay, doppler, phase, into);
                    Arrays.setAll(into, s -> factor * into[s]);
                }

                @Override
                public void whiten(Capture volts, Capture background, Capture into) {
                    model.whiten(volts, background, into);
                }

                @Override
                public void toVolts(Capture traces) {
                    model.toVolts(traces);
                }

                @Override
                protected EchoStructure describeEcho() {
                    return described.apply(model.structure());
                }

                @Override
                public Synthesiser synthesiser() {
                    return structure() instanceof EchoStructure.General ? model.synthesiser() : super.synthesiser();
                }
            };
        }
    }

    static Stream<Setup> receivers() {
        return Stream.of(
                setup(FrontEnds.LINEAR, flicker(1e-13), spur(1.3 * MHZ, 1e-2)),
                setup(FrontEnds.LINEAR, spur(1.3 * MHZ, 1e-2)),
                setup(CellFrontEnds.TRANSFER_FUNCTION, flicker(1e-16), spur(21.3 * MHZ, 1e-2)),
                setup(FrontEnds.FLAT, spur(1.3 * MHZ, 100)).withWaveform(SHORT.withRates(1e12, 2e12, 4e12)),
                setup(CellFrontEnds.ONE_CELL, spur(1.3 * MHZ, 1e-2)));
    }

    @ParameterizedTest
    @MethodSource("receivers")
    void coherentMlReachesItsBoundWithoutAWarning(Setup setup) {
        Estimator estimator = new CoherentMlProvider().create(setup);
        double bound = Bounds.COHERENT.evaluate(setup, SCENE).rangeSd(0);
        int trials = setup.noise().isWhite() ? 25 : 100;
        double squares = 0;
        for (int trial = 0; trial < trials; trial++) {
            Estimates answer = estimator.estimate(measure(setup, SCENE, trial));
            assertThat(answer.warnings()).isEmpty();
            assertThat(answer.targets().get(0).rangeSd().orElseThrow()).isCloseTo(bound, withinPercentage(15));
            squares += pow((answer.targets().get(0).range() - 420) / bound, 2);
        }
        assertThat(sqrt(squares / trials)).isCloseTo(1, within(3 / sqrt(2 * trials)));
        assertThat(measure(setup, SCENE, 0).noiseLevel()).isCloseTo(1, within(0.1));
    }

    @ParameterizedTest
    @MethodSource("receivers")
    void theContractHolds(Setup setup) {

        FrontEndContract.of(setup).verify();
    }

    @Test
    void theCheckOfAFitPassesDeclaredNoiseAndStillSeesAnotherSpur() {
        Setup declared = setup(FrontEnds.LINEAR, flicker(1e-13));
        Setup spoilt = setup(FrontEnds.LINEAR, flicker(1e-13), spur(7 * MHZ, 1e-3));
        FitCheck check = new FitCheck(declared, FitCheck.EXACT);
        for (int trial = 0; trial < 200; trial++) {
            assertThat(check.fault(measure(declared, Scene.of(), trial), List.of()))
                    .isEmpty();
        }
        Capture volts = Simulator.of(spoilt).capture(Scene.of(), TrialRandom.of(1, 0).stream("noise"));
        assertThat(new CoherentMlProvider()
                        .create(declared)
                        .estimate(Measurement.whiten(declared, volts))
                        .warnings())
                .anyMatch(warning -> warning.matches(".*spur at (6\\.99|7\\.00?)\\d* MHz.*"));
    }

    /** Each source copies a term of the sensor's own noise, so a sensor with more of that term is its twin. */
    @Test
    void aSourceLikeTheSensorsOwnGivesTheBoundOfANoisierSensor() {
        Sensor sensor = Sensor.defaults();
        Sensor hot = sensor.withBackgroundTemperature(3000);
        Map<Sensor, NoiseSource> twins = Map.of(
                sensor.withElectronicNoise(3e-7),
                density((beat, point) -> 9e-14),
                hot,
                density((beat, point) -> pow(point.response(), 2) * (hot.blackbodyField() - sensor.blackbodyField())));
        twins.forEach((noisier, source) -> {
            Setup added = setup(FrontEnds.LINEAR, source);
            Setup twin = added.withReceiver(Receiver.defaults().withSensor(noisier));
            ToDoubleFunction<Setup> bound = setup -> Bounds.COHERENT
                    .evaluate(setup, SCENE.withMeanSnr(setup.snrOf(1e-3)))
                    .rangeSd(0);
            assertThat(bound.applyAsDouble(added))
                    .isCloseTo(bound.applyAsDouble(twin), withinPercentage(0.5))
                    .isGreaterThan(1.3 * bound.applyAsDouble(setup(FrontEnds.LINEAR)));
            assertThat(measure(added, Scene.of(), 0).noiseLevel()).isCloseTo(1, within(0.05));
        });
    }

    @Test
    void estimatorsOfThePaperGoOnWorking() {
        Setup setup = setup(FrontEnds.LINEAR, density((beat, point) -> 1e-26 * MHZ / beat), spur(1.3 * MHZ, 1e-2));
        for (EstimatorProvider provider :
                List.of(new OmpProvider(), new RangeDopplerProvider(), new JointMlProvider())) {
            Setup served = provider instanceof RangeDopplerProvider
                    ? setup.withWaveform(SHORT.withRates(1e12, 4e12).repeated(8))
                    : setup;
            assertThat(provider.create(served)
                            .estimate(measure(served, SCENE, 0))
                            .targets()
                            .get(0)
                            .range())
                    .as(provider.id())
                    .isCloseTo(420, within(2.0));
        }
        assertThat(setup.signalModel())
                .matches(model -> model.hasStaticGain() && model.hasATonePerChannel() && !model.isGainTimesTone());
    }

    @Test
    void aMeasurementKeepsTheVoltsWithTheirSpur() {
        Setup setup = setup(FrontEnds.LINEAR, spur(1.25 * MHZ, 1e-2));
        double[] volts = measure(setup, Scene.of(), 0).volts(3, 1);
        double[] bias = Simulator.of(setup).noiseFree(Scene.of()).trace(3, 1);
        assertThat(bias)
                .isEqualTo(Simulator.of(setup(FrontEnds.LINEAR))
                        .noiseFree(Scene.of())
                        .trace(3, 1));
        double[] quiet = measure(setup(FrontEnds.LINEAR), Scene.of(), 0).volts(3, 1);
        assertThat(Each.sum(volts.length, s -> pow(volts[s] - quiet[s], 2)) / volts.length)
                .isCloseTo(1e-4 / 2, withinPercentage(1e-6));
    }

    @Test
    void aWrapperGetsTheNoiseAndTheBoundOfTheStructureThatItPassesOn() {
        for (NoiseSource source : List.of(spur(MHZ, 0), flicker(1e-16))) {
            Setup bare = setup(CellFrontEnds.TRANSFER_FUNCTION, source);
            Setup wrapped =
                    bare.withReceiver(bare.receiver().withFrontEnd(new Wrapper(CellFrontEnds.TRANSFER_FUNCTION, 1)));
            assertThat(measure(wrapped, SCENE, 0).trace(5, 1))
                    .isEqualTo(measure(bare, SCENE, 0).trace(5, 1));
            assertThat(Bounds.COHERENT.evaluate(wrapped, SCENE).rangeSd(0))
                    .isEqualTo(Bounds.COHERENT.evaluate(bare, SCENE).rangeSd(0));
        }
    }

    @Test
    void aWrapperThatChangesTheEchoAndKeepsTheStructureIsRefused() {
        for (FrontEnd inner : List.of(FrontEnds.LINEAR, CellFrontEnds.TRANSFER_FUNCTION)) {
            assertThatThrownBy(() -> Bounds.COHERENT.evaluate(setup(new Wrapper(inner, 0.9)), SCENE))
                    .hasMessageContainingAll("wrapper", "remove its describeEcho");
        }
    }

    @Test
    void whatCannotBeModelledIsRefusedWithItsCure() {
        Map<String, Setup> refused = Map.of(
                "no known level", setup(FrontEnds.IQ, flicker(1)),
                "not a gain times a tone", setup(CellFrontEnds.ONE_CELL, flicker(1e-16)),
                "0 or more", setup(FrontEnds.LINEAR, flicker(-1)),
                "Split it", setup(FrontEnds.LINEAR, density((beat, point) -> 1e-16 * (point.bias() + MHZ / beat))),
                "linear or nonlinear",
                        setup(CellFrontEnds.TRANSFER_FUNCTION, density((beat, point) -> point.response())));
        refused.forEach((reason, setup) -> assertThatThrownBy(setup::signalModel)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("noise source density", reason));
    }

    @Test
    void aSilentSourceIsListedAndChangesNothing() {
        Setup setup = setup(FrontEnds.LINEAR, flicker(0), spur(MHZ, 0));
        assertThat(setup.noise().sources())
                .extracting(NoiseSource::name)
                .containsExactly("shot", "blackbody", "electronic", "density", "spur");
        assertThat(setup.signalModel().isGainTimesTone()).isTrue();
    }

    @Test
    void aWrapperThatHidesItsColouredNoiseBreaksARule() {
        UnaryOperator<EchoStructure> hidden = structure -> new EchoStructure.General(Optional.empty());
        Setup coloured = setup(FrontEnds.LINEAR)
                .withReceiver(Receiver.defaults()
                        .withFrontEnd(new Wrapper(CellFrontEnds.TRANSFER_FUNCTION, 1, hidden))
                        .withSensor(FAST.sensor()));
        assertThat(DesignRule.check(coloured, 100))
                .anyMatch(rule -> !rule.isMet() && rule.finding().contains("describeEcho"));
        assertThat(DesignRule.check(setup(new Wrapper(FrontEnds.LINEAR, 1, hidden)), 100))
                .noneMatch(rule -> rule.name().equals("white noise"));
    }

    @Test
    void aStructureThatWouldBeMisreadIsRefused() {
        Setup cell = setup(CellFrontEnds.ONE_CELL);
        assertThatThrownBy(
                        cell.withReceiver(cell.receiver().withFrontEnd(new Wrapper(CellFrontEnds.ONE_CELL, 1)))
                                ::signalModel)
                .hasMessageContainingAll("2 channels", "is for 1");
        EchoStructure.ComplexGain homeMade = Optional::empty;
        assertThatThrownBy(setup(new Wrapper(FrontEnds.LINEAR, 1, structure -> homeMade))::signalModel)
                .hasMessageContaining("implements ComplexGain or Filters itself");
    }

    @Test
    void aValueOfAParameterThatTheSetupLacksIsRefused() {
        Setup setup = setup(FrontEnds.LINEAR);
        Scene scene = Scene.of(Target.of(420, 130).with("acceleration", 5));
        assertThatThrownBy(() -> measure(setup, scene, 0)).hasMessageContaining("Setup.withParameter");
        assertThatThrownBy(() -> Simulator.of(setup).noiseFree(scene)).hasMessageContaining("Setup.withParameter");
        assertThatThrownBy(() -> Bounds.COHERENT.evaluate(setup, scene)).hasMessageContaining("Setup.withParameter");
    }

    @Test
    void anAtomWhitensACaptureOfItsFirstSubcarrierAlone() {
        Setup setup = setup(FrontEnds.LINEAR);
        Capture first = Capture.zeros(SHORT.withSubcarriers(1));
        setup.signalModel().toVolts(first);
        assertThat(first.trace(5, 0))
                .isEqualTo(Simulator.of(setup).noiseFree(Scene.of()).trace(5, 0));
    }

    @Test
    void aSpurFarBelowTheNoiseCostsNothing() {
        Setup quiet = setup(FrontEnds.LINEAR);
        Target target = Target.of(400, 100);
        double beat = abs(quiet.beat(0, target));
        DoubleUnaryOperator bound = volts -> Bounds.EXACT
                .evaluate(setup(FrontEnds.LINEAR, spur(beat, volts)), Scene.of(target))
                .velocitySd(0);
        double without = Bounds.EXACT.evaluate(quiet, Scene.of(target)).velocitySd(0);
        assertThat(bound.applyAsDouble(1e-15)).isCloseTo(without, withinPercentage(1));
        assertThat(bound.applyAsDouble(1e-2)).isGreaterThan(1.05 * without);
    }
}
