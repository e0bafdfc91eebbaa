package org.rydchirp.waveform.sensing;

import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.max;
import static java.lang.Math.sin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.physics.readout.OperatingPoint;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.physics.readout.Spur;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.noise.AddedDensity;
import org.rydchirp.waveform.internal.noise.ColouredNoise;
import org.rydchirp.waveform.internal.noise.NoisyGains;
import org.rydchirp.waveform.internal.noise.Sampling;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.internal.numerics.Spurs;
import org.rydchirp.waveform.internal.numerics.ToneSum;

/**
 * Any model with a receiver's {@link Receiver#addedNoise}. The noise is drawn in volts and added to the model's own.
 * Whitening and the echo lose the directions of the spurs, and densities enter the weights of a {@link NoisyGains}.
 */
final class NoisySignal extends SignalModel {
    /** A whitened value whose voltage stands far above the rounding of the bias. */
    private static final double PROBE = 1e6;

    private final SignalModel own;
    private final Sampling sampling;
    private final List<ColouredNoise> noises = new ArrayList<>();
    private final List<Spur> tones;

    /** Unless the model has no gain to weight, or does not know its own noise. */
    private final @Nullable NoisyGains gains;

    /** By trace. */
    private final List<Spurs> spurs;

    private NoisySignal(Setup setup, SignalModel own, List<Spur> tones) {
        super(setup);
        this.own = own;
        this.tones = tones;
        sampling = setup.sampling();
        Require.check(
                8 * tones.size() <= sampling.samples(),
                "The number of spurs",
                tones.size(),
                "",
                "at most an eighth of a trace's " + sampling.samples() + " samples");
        spurs = new ArrayList<>(Collections.nCopies(sampling.traces(), Spurs.NONE));
        gains = takesDensities() ? weighted() : null;
        for (NoiseSource source : setup.receiver().addedNoise()) {
            if (gains == null && setup.noise().hasDensity(source)) {
                throw new IllegalArgumentException(
                        "The receiver " + setup.receiver().frontEnd().id()
                                + " takes spurs, but not the density of the noise source " + source.name() + ": "
                                + (own.isCalibrated()
                                        ? "its echo is not a gain times a tone, so no weight can allow for it"
                                        : "its own noise has no known level to set that against")
                                + ". Leave the density out, or use receiver.model linear, nonlinear or transfer-function.");
            }
        }
        tones.forEach(this::addDirections);
    }

    /** The model of a setup with added noise. Its front end is prepared without that, so that it cannot be added twice. */
    static SignalModel of(Setup setup) {
        SignalModel own =
                setup.withReceiver(setup.receiver().withoutAddedNoise()).signalModel();
        List<Spur> tones = setup.receiver().addedNoise().stream()
                .flatMap(source -> source.spurs().stream())
                .filter(spur -> spur.amplitude() > 0)
                .toList();
        return tones.isEmpty() && !setup.noise().hasAddedDensity() ? own : new NoisySignal(setup, own, tones);
    }

    private boolean takesDensities() {
        if (own.structure() instanceof NoisyGains) {
            throw new IllegalArgumentException(
                    "The receiver " + setup().receiver().frontEnd().id()
                            + " adds sources of noise itself, and takes no further ones. Add all of them in one place.");
        }
        return own.isCalibrated()
                && (own.structure() instanceof EchoStructure.RealGain || own.structure() instanceof GainTable)
                && whitensEachSampleAlone();
    }

    private boolean whitensEachSampleAlone() {
        double[] ofAll = ownVolts(s -> PROBE).get(0);
        double[] ofEven = ownVolts(s -> s % 2 == 0 ? PROBE : 0).get(0);
        return IntStream.range(0, ofAll.length).allMatch(s -> s % 2 == 1 || ofEven[s] == ofAll[s]);
    }

    private NoisyGains weighted() {
        List<double[]> bias = ownVolts(s -> 0);
        List<double[]> deviations = ownVolts(s -> PROBE);
        List<double[]> responses = Capture.zeros(setup().layout()).traces();
        double perGain = own.structure() instanceof GainTable
                ? Double.NaN
                : own.amplitudePerField().orElse(Double.NaN);
        for (int i = 0; i < bias.size(); i++) {
            own.gain(i / sampling.channels(), i % sampling.channels(), responses.get(i));
            for (int s = 0; s < sampling.samples(); s++) {
                deviations.get(i)[s] = (deviations.get(i)[s] - bias.get(i)[s]) / PROBE;
                responses.get(i)[s] = abs(responses.get(i)[s] * deviations.get(i)[s] * perGain);
            }
        }
        Sensor sensor = setup().receiver().sensor();
        BiFunction<Integer, Integer, OperatingPoint> points =
                (i, s) -> OperatingPoint.of(sensor, bias.get(i)[s], responses.get(i)[s]);
        List<AddedDensity> densities = new ArrayList<>();
        for (NoiseSource source : setup().receiver().addedNoise()) {
            AddedDensity.of(source, sampling, points).ifPresent(densities::add);
        }
        densities.forEach(density -> noises.add(density.noise()));
        return new NoisyGains(own.structure(), sampling, deviations, densities, spurs);
    }

    /** The model's voltages for whitened traces that are all alike. */
    private List<double[]> ownVolts(IntToDoubleFunction whitened) {
        Capture capture = filled(whitened);
        own.toVolts(capture);
        return capture.traces();
    }

    private Capture filled(IntToDoubleFunction sample) {
        Capture capture = Capture.zeros(setup().layout());
        double[] values = Each.array(sampling.samples(), sample);
        capture.traces().forEach(trace -> Kernels.add(1, values, trace));
        return capture;
    }

    /** Where the noise changes with time, a whitened spur is no pure tone, so its two parts go through the whitening. */
    private void addDirections(Spur spur) {
        double step = spur.frequency() * sampling.interval();
        List<double[]> cosines = whitenedSwing(s -> cos(step * s));
        List<double[]> sines = whitenedSwing(s -> sin(step * s));
        GainTable.Samples noise = new GainTable.Samples(sampling.samples());
        Arrays.fill(noise.weight, 1);
        for (int i = 0; i < spurs.size(); i++) {
            if (gains != null) {
                gains.curve(i / sampling.channels(), sampling.folded(spur.frequency()))
                        .atSamples(i % sampling.channels(), noise);
            }
            spurs.set(i, spurs.get(i).with(spur.amplitude(), cosines.get(i), sines.get(i), noise.weight));
        }
    }

    private List<double[]> whitenedSwing(IntToDoubleFunction volts) {
        Capture whitened = Capture.zeros(setup().layout());
        whiten(filled(volts), Capture.zeros(setup().layout()), whitened);
        return whitened.traces();
    }

    /** What whitening takes out of a trace. */
    Spurs spurs(int frame, int channel) {
        return spurs.get(sampling.index(frame, channel));
    }

    /** Takes a trace from the model's whitening to this one's, in place. */
    private void rewhiten(int index, double[] trace) {
        if (gains != null) {
            Kernels.multiply(gains.factor(index), trace, trace);
        }
        spurs.get(index).remove(trace);
    }

    @Override
    public void echo(int frame, int channel, double delay, double doppler, double phase, double[] into) {
        own.echo(frame, channel, delay, doppler, phase, into);
        rewhiten(sampling.index(frame, channel), into);
    }

    @Override
    public void slopes(
            int frame,
            int channel,
            double delay,
            double doppler,
            double phase,
            double[] perDelay,
            double[] perDoppler) {
        own.slopes(frame, channel, delay, doppler, phase, perDelay, perDoppler);
        rewhiten(sampling.index(frame, channel), perDelay);
        rewhiten(sampling.index(frame, channel), perDoppler);
    }

    @Override
    public void whiten(Capture volts, @Nullable Capture background, Capture into) {
        own.whiten(volts, background, into);
        for (int i = 0; i < spurs.size(); i++) {
            rewhiten(i, into.traces().get(i));
        }
    }

    /** What whitening has taken out does not come back. */
    @Override
    public void toVolts(Capture traces) {
        for (int i = 0; gains != null && i < spurs.size(); i++) {
            double[] trace = traces.traces().get(i);
            double[] factor = gains.factor(i);
            Arrays.setAll(trace, s -> trace[s] / factor[s]);
        }
        own.toVolts(traces);
    }

    @Override
    public Synthesiser synthesiser() {
        Synthesiser quiet = own.synthesiser();
        ToneSum sum = new ToneSum(sampling.samples(), sampling.interval());
        return new Synthesiser() {
            @Override
            public void voltages(Scene scene, DoubleSupplier gaussian, Capture into) {
                quiet.voltages(scene, gaussian, into);
                noises.forEach(noise -> noise.addTo(into.traces(), gaussian));
                for (Spur spur : tones) {
                    for (double[] trace : into.traces()) {
                        // Two Gaussian values point in a uniform direction. A capture without noise gets two zeros, and
                        // no spur.
                        double x = gaussian.getAsDouble();
                        double y = gaussian.getAsDouble();
                        double scale = spur.amplitude() / max(1e-100, hypot(x, y));
                        sum.add(0, 0, spur.frequency(), 0, scale * x, scale * y, trace);
                    }
                }
            }

            @Override
            public void whitened(Scene scene, DoubleSupplier gaussian, Capture into) {
                Capture volts = Capture.zeros(setup().layout());
                voltages(scene, gaussian, volts);
                whiten(volts, null, into);
            }
        };
    }

    /** Matched filters only lead a search, so they need not know of spurs. A fit does, and so cannot use a real gain. */
    @Override
    protected EchoStructure describeEcho() {
        return gains != null
                ? gains
                : own.structure() instanceof EchoStructure.Filters
                        ? own.structure()
                        : new EchoStructure.General(own.structure().envelope());
    }

    @Override
    public boolean hasStaticGain() {
        return own.hasStaticGain();
    }

    @Override
    public boolean isCalibrated() {
        return own.isCalibrated();
    }

    @Override
    public OptionalDouble amplitudePerField() {
        return own.amplitudePerField();
    }

    @Override
    public double strength(double delay, double doppler) {
        return own.strength(delay, doppler);
    }
}
