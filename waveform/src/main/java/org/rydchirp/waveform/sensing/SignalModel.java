package org.rydchirp.waveform.sensing;

import static java.lang.Math.abs;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.noise.ColouredNoise;
import org.rydchirp.waveform.internal.numerics.BeatFilter;
import org.rydchirp.waveform.internal.numerics.GainTable;

/**
 * A {@link FrontEnd} prepared for one setup. After whitening, a capture is the sum of each target's {@link #echo} times
 * its amplitude, plus white noise of variance 1.
 *
 * <p>The echo alone is enough for the simulator, the {@code coherent} bound and {@code coherent-ml}. The other methods
 * say how volts differ from whitened samples, and what {@link #describeEcho structure} the echo has. Several threads call a model
 * at once, so it keeps no scratch arrays.
 */
public abstract class SignalModel {
    /** The step of a numerical slope turns the echo's phase by at most this, in rad, which leaves an error of about 1e-7. */
    private static final double SLOPE_STEP = 1e-3;

    private static final EchoStructure UNDESCRIBED = new EchoStructure.General(Optional.empty());

    private final Supplier<EchoStructure> described = new Lazy<>(this::describeEcho);
    private final Supplier<EchoStructure> structure =
            new Lazy<>(() -> described.get().equals(UNDESCRIBED) ? promised() : described.get());
    private final Supplier<ColouredNoise> coloured =
            new Lazy<>(() -> ColouredNoise.of((GainTable) structure(), setup().sampling()));
    private final AtomicBoolean compared = new AtomicBoolean();
    private final Setup setup;
    private final double delayStep;
    private final double dopplerStep;

    /** For subclasses, with the setup that {@link FrontEnd#prepare} was given. */
    protected SignalModel(Setup setup) {
        this.setup = setup;
        Waveform waveform = setup.waveform();
        double sweep = 2 * waveform.fastestRate() * waveform.frameDuration();
        delayStep = SLOPE_STEP / (sweep + abs(waveform.subcarrierOffset(0)) + waveform.nyquist());
        dopplerStep = SLOPE_STEP / waveform.frameStart(waveform.frames());
    }

    /** The setup that it was prepared for. */
    protected final Setup setup() {
        return setup;
    }

    /**
     * Overwrites {@code into} with one whitened trace of a target of amplitude 1, without noise. The echo must be
     * cos θ times that at θ = 0, plus sin θ times that at θ = π/2. In the paper it is g·cos(ψ − θ), with ψ from
     * {@link BeatPhase}, and its energy averages 1/2 over the traces.
     *
     * @param delay τ − τ_l in s, as {@link Setup#delayOf} gives it
     * @param doppler ν in rad/s
     * @param phase the target's own phase θ, in rad
     */
    public abstract void echo(int frame, int channel, double delay, double doppler, double phase, double[] into);

    /** Overwrites two arrays with the slopes of {@link #echo}, per s of delay and per rad/s. By default they are central differences. */
    public void slopes(
            int frame,
            int channel,
            double delay,
            double doppler,
            double phase,
            double[] perDelay,
            double[] perDoppler) {
        double[] before = new double[perDelay.length];
        echo(frame, channel, delay - delayStep, doppler, phase, before);
        echo(frame, channel, delay + delayStep, doppler, phase, perDelay);
        for (int s = 0; s < before.length; s++) {
            perDelay[s] = (perDelay[s] - before[s]) / (2 * delayStep);
        }
        echo(frame, channel, delay, doppler - dopplerStep, phase, before);
        echo(frame, channel, delay, doppler + dopplerStep, phase, perDoppler);
        for (int s = 0; s < before.length; s++) {
            perDoppler[s] = (perDoppler[s] - before[s]) / (2 * dopplerStep);
        }
    }

    /**
     * Overwrites {@code into} with whitened traces. By default the voltages are taken to be white already.
     *
     * @param background a capture without targets, to subtract in place of the model's bias
     */
    public void whiten(Capture volts, @Nullable Capture background, Capture into) {
        into.copyFrom(volts);
        for (int i = 0; background != null && i < volts.traces().size(); i++) {
            Kernels.add(-1, background.traces().get(i), into.traces().get(i));
        }
    }

    /** Turns whitened traces into volts, in place: the inverse of {@link #whiten}. By default it changes nothing. */
    public void toVolts(Capture traces) {}

    /** A new maker of traces. By default it adds up the echoes and the noise that its {@link #structure} has, and turns them {@link #toVolts}. */
    public Synthesiser synthesiser() {
        return new EchoSum(this, described.get(), coloured);
    }

    /** What it knows of its echo, which makes the bounds and the estimators fast. By default it knows only the samples. */
    protected EchoStructure describeEcho() {
        return UNDESCRIBED;
    }

    /**
     * What {@link #describeEcho} gives or, for a model that describes nothing, what its promises below come to.
     *
     * @throws IllegalArgumentException if a described gain does not give the model's {@link #echo}
     */
    public final EchoStructure structure() {
        // The flag is set first, since the echo may ask for the structure in turn.
        if (!compared.get() && !compared.getAndSet(true)) {
            try {
                new EchoSum(this, described.get(), coloured).requireTheModelsEcho();
            } catch (RuntimeException e) {
                compared.set(false);
                throw e;
            }
        }
        return structure.get();
    }

    /** Refuses a structure that the bounds and the estimators would misread for the traces of a setup. */
    final SignalModel requireFits(Setup whole) {
        EchoStructure own = described.get();
        String receiver = "The receiver " + whole.receiver().frontEnd().id();
        if ((own instanceof EchoStructure.ComplexGain && !(own instanceof GainTable))
                || (own instanceof EchoStructure.Filters && !(own instanceof BeatFilter.Bank))) {
            throw new IllegalArgumentException(
                    receiver
                            + " implements ComplexGain or Filters itself. Pass on the structure of a built-in receiver, or remove its describeEcho.");
        }
        int channels = own instanceof BeatFilter.Bank ? 1 : whole.waveform().subcarriers();
        if (!(own instanceof EchoStructure.General)
                && channels != whole.channels().count()) {
            throw new IllegalArgumentException(receiver + " has "
                    + Numbers.count(whole.channels().count(), "channel") + ", and the structure of its echo is for "
                    + channels + ". Pass on the channels of the front end inside it, or remove its describeEcho.");
        }
        return this;
    }

    private EchoStructure promised() {
        return isGainTimesTone()
                ? new EchoStructure.RealGain(this::gain)
                : hasStaticGain() || hasATonePerChannel()
                        ? new EchoStructure.General(Optional.of(this::gain))
                        : UNDESCRIBED;
    }

    /** The promise that the echo is an {@link EchoStructure.RealGain} with this model's {@link #gain}. By default it follows from {@link #describeEcho}. */
    public boolean isGainTimesTone() {
        return described.get() instanceof EchoStructure.RealGain;
    }

    /**
     * The promise that each subcarrier has a trace of its own, and that {@link #gain} and whitening are the paper's, those
     * of an atom which follows the beat at once. Code written for the paper then runs, even if the echo is another.
     */
    public boolean hasStaticGain() {
        return isGainTimesTone() || described.get() instanceof EchoStructure.ComplexGain;
    }

    /** The weakest promise: {@link #gain} is the echo's {@link EchoStructure#envelope}. Range-Doppler maps need it. */
    public boolean hasATonePerChannel() {
        return hasStaticGain() || described.get().envelope().isPresent();
    }

    /**
     * Writes g of one trace to the start of {@code into}. By default it is the described {@link EchoStructure#envelope}.
     *
     * @throws UnsupportedOperationException unless {@link #hasATonePerChannel}
     */
    public void gain(int frame, int subcarrier, double[] into) {
        Optional<EchoStructure.Envelope> envelope = described.get().envelope();
        if (envelope.isEmpty()) {
            throw new UnsupportedOperationException(
                    "The echo of the receiver " + setup.receiver().frontEnd().id()
                            + " is not a real gain times a tone. Use an estimator and a bound that serve it, such as coherent-ml and coherent.");
        }
        envelope.get().write(frame, subcarrier, into);
    }

    /**
     * Whether it knows its bias and its noise in volts. If not, whitening removes each trace's mean and scales the capture by
     * its own noise, and there may be echoes from anywhere. By default it does.
     */
    public boolean isCalibrated() {
        return true;
    }

    /** The whitened amplitude of an echo of 1 V/m on one subcarrier, if the model knows it. */
    public OptionalDouble amplitudePerField() {
        return OptionalDouble.empty();
    }

    /**
     * The factor on {@link #amplitudePerField} for an echo at a delay in s and a Doppler shift in rad/s. A receiver that
     * favours some beats says so here, since its {@link #echo} has the same energy everywhere. By default it is that of a
     * complex gain, and otherwise 1.
     */
    public double strength(double delay, double doppler) {
        return structure() instanceof GainTable table ? table.strength(frame -> setup.beat(frame, delay, doppler)) : 1;
    }
}
