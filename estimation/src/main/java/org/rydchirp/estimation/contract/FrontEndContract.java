package org.rydchirp.estimation.contract;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.echo.ChannelLayout;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.fft.Fft;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * What every front end must do. From any test framework:
 *
 * <pre>{@code
 * FrontEndContract.of(new MyFrontEnd()).verify();
 * }</pre>
 */
public final class FrontEndContract {
    private final Setup setup;
    private final Target target;

    private FrontEndContract(Setup setup) {
        this.setup = setup;
        target = Target.of(
                        setup.region().range().at(0.37),
                        setup.region().velocity().at(0.6))
                .withPhase(1)
                .withSnr(30);
    }

    /** The contract on a small setup with the default atom. */
    public static FrontEndContract of(FrontEnd frontEnd) {
        Setup small = Rule.smallSetup();
        return of(small.withWaveform(frontEnd.antennas() > 1 ? small.waveform().withSubcarriers(1) : small.waveform())
                .withReceiver(Receiver.defaults().withFrontEnd(frontEnd)));
    }

    /** The contract of a setup's front end, on that setup. */
    public static FrontEndContract of(Setup setup) {
        return new FrontEndContract(setup);
    }

    /** Checks every rule. What the front end throws fails the rule, and is not passed on. */
    public List<Check> run() {
        return List.of(
                Rule.check("linear-in-phase", this::isLinearInPhase),
                Rule.check("same-on-any-thread", this::isSameOnThreads),
                Rule.check("slopes", this::hasItsSlopes),
                Rule.check("white-noise", this::hasWhiteNoise),
                Rule.check("voltages-hold-the-echo", this::holdsTheEcho),
                Rule.check("shortcut", this::takesTheSameShortcut),
                Rule.check("promises", this::keepsItsPromises));
    }

    /**
     * Checks every rule.
     *
     * @throws AssertionError naming each rule that is broken
     */
    public void verify() {
        Rule.verify(run(), setup.receiver().frontEnd().id() + " breaks the contract of front ends:");
    }

    private interface Trace {
        void write(int frame, int channel, double[] into);
    }

    /** All traces end to end. Each array arrives dirty, as it does in use. */
    private double[] burst(Trace trace) {
        Waveform layout = setup.layout();
        return IntStream.range(0, layout.traces())
                .boxed()
                .flatMapToDouble(index -> {
                    double[] into = new double[layout.samples()];
                    Arrays.fill(into, Double.NaN);
                    trace.write(index / layout.subcarriers(), index % layout.subcarriers(), into);
                    return Arrays.stream(into);
                })
                .toArray();
    }

    private double delay() {
        return setup.delayOf(target.range());
    }

    private double doppler() {
        return setup.dopplerOf(target.velocity());
    }

    private double[] echo(double later, double faster, double phase) {
        return burst((p, m, into) -> setup.signalModel().echo(p, m, delay() + later, doppler() + faster, phase, into));
    }

    private static double[] mix(double x, double[] a, double y, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(s -> x * a[s] + y * b[s])
                .toArray();
    }

    private static void requireClose(double[] actual, double[] expected, double share, String otherwise) {
        double[] difference = mix(1, actual, -1, expected);
        double off = sqrt(Kernels.dot(difference, difference) / Kernels.dot(expected, expected));
        Rule.require(
                off <= share,
                otherwise
                        + (Double.isNaN(off)
                                ? "; some samples are not finite or not written, or all are 0"
                                : "; it is " + Numbers.brief(100 * off) + " % off"));
    }

    private double[] whitened(Scene scene) {
        return burst(
                Measurement.whiten(setup, Simulator.of(setup).capture(scene, TrialRandom.of(1, 0).stream("noise")))
                        ::trace);
    }

    private String isLinearInPhase() {
        requireClose(
                echo(0, 0, 1),
                mix(cos(1), echo(0, 0, 0), sin(1), echo(0, 0, PI / 2)),
                1e-6,
                "the echo at a phase θ must be cos θ times that at 0 plus sin θ times that at π/2");
        return "the echo at any phase follows from those at 0 and π/2";
    }

    private String isSameOnThreads() {
        List<double[]> expected =
                IntStream.range(0, 4).mapToObj(k -> echo(1e-8 * k, 0, k)).toList();
        Rule.require(
                IntStream.range(0, 64)
                        .parallel()
                        .map(turn -> turn % 4)
                        .allMatch(k -> Arrays.equals(echo(1e-8 * k, 0, k), expected.get(k))),
                "the echo changed between calls or threads; keep no scratch arrays in the model");
        return "threads at once get the same echoes";
    }

    private String hasItsSlopes() {
        double later = 1e-3
                / (setup.waveform().nyquist()
                        + abs(setup.detuning(
                                setup.waveform().frames() - 1,
                                0,
                                setup.waveform().frameDuration()))
                        + 2 * abs(setup.waveform().subcarrierOffset(0)));
        double faster = 3e-3 / setup.waveform().frameStart(setup.waveform().frames());
        SignalModel model = setup.signalModel();
        requireClose(
                burst((p, m, into) -> model.slopes(p, m, delay(), doppler(), 1, into, new double[into.length])),
                mix(0.5 / later, echo(later, 0, 1), -0.5 / later, echo(-later, 0, 1)),
                1e-3,
                "the slope by delay is not that of the echo");
        requireClose(
                burst((p, m, into) -> model.slopes(p, m, delay(), doppler(), 1, new double[into.length], into)),
                mix(0.5 / faster, echo(0, faster, 1), -0.5 / faster, echo(0, -faster, 1)),
                1e-3,
                "the slope by Doppler shift is not that of the echo");
        return "the slopes are those of the echo";
    }

    private String hasWhiteNoise() {
        if (setup.signalModel().structure() instanceof GainTable table) {
            return hasItsTabulatedNoise(table);
        }
        double[] noise = whitened(Scene.of());
        for (int lag = 0; lag <= 3; lag++) {
            double covariance =
                    Kernels.dot(Arrays.copyOf(noise, noise.length - lag), Arrays.copyOfRange(noise, lag, noise.length))
                            / noise.length;
            Rule.require(
                    abs(covariance - (lag == 0 ? 1 : 0)) < 0.03 + 6 / sqrt(noise.length),
                    "whitened noise must be white with variance 1, and its covariance at a lag of " + lag + " is "
                            + Numbers.brief(covariance)
                            + "; a model that wraps one with coloured noise must return that one's structure from describeEcho");
        }
        return "without targets, whitening leaves white noise of variance 1";
    }

    /** Coloured noise must have the density 1/q² that its table gives at each beat. A Hann window keeps other beats out. */
    private String hasItsTabulatedNoise(GainTable table) {
        Waveform layout = setup.layout();
        List<Measurement> noises = IntStream.range(0, 1 + 600 / layout.traces())
                .mapToObj(k -> Simulator.of(setup).measure(Scene.of(), TrialRandom.of(1, k).stream("noise")))
                .toList();
        int count = noises.size() * layout.traces();
        double[] window = Fft.hann(layout.samples());
        GainTable.Samples gains = new GainTable.Samples(layout.samples());
        for (double share : new double[] {0.02, 0.1, 0.3}) {
            double beat = share * layout.nyquist();
            double ratio = 0;
            for (int index = 0; index < layout.traces(); index++) {
                int p = index / layout.subcarriers();
                int m = index % layout.subcarriers();
                int samples = table.curve(p, beat).atSamples(m, gains);
                double[] probe = IntStream.range(0, samples)
                        .mapToDouble(s -> window[s] * cos(beat * s * layout.sampleInterval()))
                        .toArray();
                setup.noise().removeUnknowns(p, m, probe);
                double expected = IntStream.range(0, samples)
                        .mapToDouble(s -> pow(probe[s] / gains.weight[s], 2))
                        .sum();
                for (Measurement noise : noises) {
                    ratio += pow(Kernels.dot(probe, noise.trace(p, m)), 2) / expected / count;
                }
            }
            Rule.require(
                    abs(ratio - 1) < 0.03 + 6 / sqrt(count),
                    "coloured noise must have its tabulated density, and at a beat of "
                            + Numbers.withPrefix(beat / (2 * PI), "Hz") + " it has " + Numbers.brief(ratio)
                            + " times that");
        }
        return "without targets, whitening leaves the coloured noise that its estimators and bounds expect";
    }

    /** The echo with the target's phase at the first antenna, and at each other with the phase that fits what was added. */
    private double[] echoLike(double[] added) {
        double[] inPhase = echo(0, 0, 0);
        double[] quadrature = echo(0, 0, PI / 2);
        ChannelLayout channels = setup.channels();
        double[] cosines = new double[channels.elements()];
        double[] sines = new double[channels.elements()];
        for (int s = 0; s < added.length; s++) {
            int antenna = channels.element(s / setup.waveform().samples() % channels.count());
            cosines[antenna] += added[s] * inPhase[s];
            sines[antenna] += added[s] * quadrature[s];
        }
        return burst((p, m, into) -> {
            int antenna = channels.element(m);
            double phase = antenna == 0 ? target.phase() : atan2(sines[antenna], cosines[antenna]);
            setup.signalModel().echo(p, m, delay(), doppler(), phase, into);
        });
    }

    private String holdsTheEcho() {
        // The same noise with and without the target cancels.
        double[] added = mix(1, whitened(Scene.of(target)), -1, whitened(Scene.of()));
        double[] echo = echoLike(added);
        requireClose(
                added,
                mix(target.amplitude(), echo, 0, echo),
                0.1,
                "a target must add its amplitude times the echo to the whitened voltages");
        return "a target at 30 dB adds its echo to the whitened voltages";
    }

    private String takesTheSameShortcut() {
        requireClose(
                burst(Simulator.of(setup).measure(Scene.of(target), TrialRandom.of(1, 0).stream("noise"))::trace),
                whitened(Scene.of(target)),
                1e-6,
                "whitening the voltages must give the synthesiser's whitened traces; see that toVolts is the inverse of whiten");
        return "the whitened traces are the same with and without the step to volts";
    }

    private String keepsItsPromises() {
        SignalModel model = setup.signalModel();
        if (model.structure().envelope().isEmpty()) {
            return "it promises no gain";
        }
        try {
            Rule.require(
                    Arrays.stream(burst(model::gain)).allMatch(Double::isFinite),
                    "it promises a gain, and some samples of that are not finite or not written");
        } catch (UnsupportedOperationException e) {
            throw new Rule.Breach(
                    "it promises a gain, and gain() gives none; override gain(), or take the promise back");
        }
        if (!(model.structure() instanceof EchoStructure.RealGain)) {
            return "it gives the gain that it promises";
        }
        requireClose(
                echo(0, 0, 1),
                burst((p, m, into) -> {
                    BeatPhase psi = BeatPhase.of(setup, p, m, delay(), doppler());
                    setup.gain(p, m, into);
                    Arrays.setAll(into, s -> into[s] * cos(psi.at(setup.waveform(), s) - 1));
                }),
                1e-6,
                "it promises that the echo is its gain times a tone");
        return "the echo is its gain times a tone";
    }
}
