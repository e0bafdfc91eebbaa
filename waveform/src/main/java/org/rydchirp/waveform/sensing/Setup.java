package org.rydchirp.waveform.sensing;

import static java.lang.Math.abs;
import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Fields;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.waveform.echo.ChannelLayout;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.noise.Sampling;

/**
 * All that an estimator may know: the receiver, the waveform, how targets move, where to search and for how many.
 *
 * <p>Immutable and safe to share between threads. The receiver's tables are built on first use, and are shared with
 * copies that keep the receiver, the waveform, the motion and the further parameters.
 */
public final class Setup {
    private final Values values;

    private Setup(Values values) {
        this.values = values;
    }

    /** The default receiver and waveform, with frozen delays and three targets in the default region. */
    public static Setup defaults() {
        return of(Receiver.defaults(), Waveform.defaults());
    }

    /** A setup with frozen delays and three targets in the default region. */
    public static Setup of(Receiver receiver, Waveform waveform) {
        return new Setup(new Values()).withOtherModel(copy -> {
            copy.receiver = receiver;
            copy.waveform = waveform;
        });
    }

    /** A copy with another receiver. */
    public Setup withReceiver(Receiver receiver) {
        return withOtherModel(copy -> copy.receiver = receiver);
    }

    /** A copy with another waveform. */
    public Setup withWaveform(Waveform waveform) {
        return withOtherModel(copy -> copy.waveform = waveform);
    }

    /** A copy with another kind of motion. */
    public Setup withMotion(Motion motion) {
        return motion == motion() ? this : withOtherModel(copy -> copy.motion = motion);
    }

    /** A copy with another search region. */
    public Setup withRegion(Region region) {
        return with(copy -> copy.region = region);
    }

    /** A copy whose targets have a further parameter, which estimators seek in an interval. It replaces one of the same name. */
    public Setup withParameter(Parameter parameter, Interval sought) {
        ParameterSpace more = parameters().with(parameter, sought);
        Consumer<Values> change = copy -> copy.parameters = more;
        return more.further().equals(parameters().further()) ? with(change) : withOtherModel(change);
    }

    /** A copy that tells estimators how many targets there are. */
    public Setup withTargetCount(int count) {
        return with(copy -> copy.targetCount = OptionalInt.of(Require.atLeast("The number of targets", count, 0)));
    }

    /** A copy that leaves it to estimators to find the number of targets. */
    public Setup withUnknownTargetCount() {
        return with(copy -> copy.targetCount = OptionalInt.empty());
    }

    /** A copy whose measurements lose, or keep, whatever is the same in every frame of a chirp rate: leaks, and echoes that do not move. */
    public Setup withClutterRemoved(boolean removesClutter) {
        return with(copy -> copy.removesClutter = removesClutter);
    }

    /** See {@link #withClutterRemoved}; by default they keep it. */
    public boolean removesClutter() {
        return values.removesClutter;
    }

    /** The receiver. */
    public Receiver receiver() {
        return values.receiver;
    }

    /** The waveform. */
    public Waveform waveform() {
        return values.waveform;
    }

    /** The receiver's front end, prepared for this setup, with its {@link Receiver#addedNoise}. */
    public SignalModel signalModel() {
        return values.signalModel.get();
    }

    /** The noise of its whitened traces. */
    public NoiseModel noise() {
        return new NoiseModel(this);
    }

    /** What each channel of its captures is. */
    public ChannelLayout channels() {
        FrontEnd frontEnd = receiver().frontEnd();
        return ChannelLayout.of(frontEnd.channels(waveform()), frontEnd.antennas(), frontEnd.isComplex());
    }

    /** Whether its traces are the paper's: a real one for each subcarrier, in which an echo is about {@link #gain} times a tone. */
    public boolean hasATracePerSubcarrier() {
        return signalModel().structure().envelope().isPresent()
                && channels().count() == waveform().subcarriers()
                && channels().elements() * channels().parts() == 1;
    }

    /** The waveform with a subcarrier for each of the {@link #channels}. Captures have its shape, and are read and written with it. */
    public Waveform layout() {
        int channels = receiver().frontEnd().channels(waveform());
        return channels == waveform().subcarriers() ? waveform() : waveform().withSubcarriers(channels);
    }

    Sampling sampling() {
        return new Sampling(
                waveform().frames(),
                channels().count(),
                waveform().samples(),
                waveform().sampleInterval());
    }

    /** How targets move. */
    public Motion motion() {
        return values.motion;
    }

    /** Where estimators search. */
    public Region region() {
        return values.region;
    }

    /** What targets have beyond range and velocity. */
    public ParameterSpace parameters() {
        return values.parameters;
    }

    /**
     * The target without further parameters whose echo is that of a given one, in one frame and at one element. A {@link Synthesiser}
     * simulates these.
     */
    public Target asSeen(Target target, int frame, int element) {
        if (parameters().further().isEmpty()) {
            return target;
        }
        double range = 0;
        double velocity = 0;
        double phase = 0;
        for (Parameter parameter : parameters().further()) {
            Shift shift = parameter.shift(this, target, frame, element);
            range += shift.range;
            velocity += shift.velocity;
            phase += shift.phase;
        }
        // A target's velocity counts from the start of the burst, so what the added velocity would have done since is
        // taken out again.
        double elapsed = waveform().frameMiddle(frame);
        double path = range + velocity * elapsed;
        return Target.of(
                        max(0, target.range() + (motion() == Motion.MOVING ? path : range)),
                        target.velocity() + velocity)
                .withPhase(
                        target.phase() + phase - 2 * path * receiver().sensor().carrier() / Constants.SPEED_OF_LIGHT)
                .withSnr(target.snr());
    }

    /** K, or empty if the estimator is to find it. */
    public OptionalInt targetCount() {
        return values.targetCount;
    }

    /** The delay τ − τ_l in s of a target at a range in m: the round trip less the reference's path. */
    public double delayOf(double range) {
        return (2 * range - receiver().referenceDistance()) / Constants.SPEED_OF_LIGHT;
    }

    /** The range in m for a delay τ − τ_l in s. */
    public double rangeOf(double delay) {
        return (delay * Constants.SPEED_OF_LIGHT + receiver().referenceDistance()) / 2;
    }

    /** The Doppler shift ν in rad/s for a velocity in m/s. */
    public double dopplerOf(double velocity) {
        return 2 * velocity * receiver().sensor().carrier() / Constants.SPEED_OF_LIGHT;
    }

    /** The velocity in m/s for a Doppler shift in rad/s. */
    public double velocityOf(double doppler) {
        return doppler * Constants.SPEED_OF_LIGHT / (2 * receiver().sensor().carrier());
    }

    /**
     * The beat at mid-frame in rad/s, Eq. (32), for a {@link #delayOf} in s and a Doppler shift in rad/s; it is linear in
     * both. It is negative when the Doppler shift outweighs the delay term, which a real signal does not show.
     */
    public double beat(int frame, double delay, double doppler) {
        double sweep = 2 * waveform().rate(frame);
        double migration = motion() == Motion.MOVING
                ? sweep
                        * (waveform().frameStart(frame) + waveform().frameDuration())
                        / receiver().sensor().carrier()
                : 0;
        return sweep * delay - doppler * (1 + migration);
    }

    /** The beat of a target at mid-frame, in rad/s. */
    public double beat(int frame, Target target) {
        return beat(frame, delayOf(target.range()), dopplerOf(target.velocity()));
    }

    /** The largest magnitude of a beat from the search region, in rad/s. */
    public double highestBeat() {
        List<Target> corners = region().corners();
        return Each.max(waveform().frames(), p -> Each.max(corners.size(), i -> abs(beat(p, corners.get(i)))));
    }

    /** The reference's detuning from the atomic transition in rad/s, Eq. (33), at a time in s within the frame. */
    public double detuning(int frame, int subcarrier, double time) {
        return 2 * waveform().rate(frame) * (time - receiver().referenceDelay())
                + waveform().subcarrierOffset(subcarrier);
    }

    /** A copy of the gain g of one trace: Υ/σ, Eq. (45), scaled so that Σ g² averages 1 over the traces. Only an echo with an {@link EchoStructure#envelope} has one. */
    public double[] gain(int frame, int subcarrier) {
        double[] gain = new double[waveform().samples()];
        gain(frame, subcarrier, gain);
        return gain;
    }

    /** Writes the gain of one trace to the start of {@code into}. */
    public void gain(int frame, int subcarrier, double[] into) {
        signalModel().gain(frame, subcarrier, into);
    }

    /**
     * The SNR in dB of an echo whose field on one subcarrier is so many V/m. A {@code flat} receiver has none. Where it
     * depends on the target's place, this is the mean power over the region's {@link Region#gridCentres}.
     */
    public double snrOf(double echoField) {
        return snrOf(echoField, meanStrength());
    }

    /** The same at a target's range and velocity. */
    public double snrOf(double echoField, Target target) {
        return snrOf(echoField, strength(target));
    }

    private double snrOf(double echoField, double strength) {
        return 20 * log10(Require.positive("The echo field", echoField, "V/m") * amplitudePerField() * strength);
    }

    /** The echo field on one subcarrier, in V/m, of which {@link #snrOf(double)} is an SNR in dB. */
    public double echoFieldOf(double snr) {
        return pow(10, snr / 20) / (amplitudePerField() * meanStrength());
    }

    private double strength(Target target) {
        return signalModel().strength(delayOf(target.range()), dopplerOf(target.velocity()));
    }

    private double meanStrength() {
        List<Target> centres = region().gridCentres();
        return sqrt(Each.sum(centres, target -> pow(strength(target), 2)) / centres.size());
    }

    private double amplitudePerField() {
        FrontEnd frontEnd = receiver().frontEnd();
        String lack = frontEnd.hasAtom()
                ? "does not say how a field becomes volts"
                : "has no atom to turn a field into volts";
        return signalModel()
                .amplitudePerField()
                .orElseThrow(() -> new IllegalArgumentException(
                        "A " + frontEnd.id() + " receiver " + lack + ". Give an SNR instead of an echo field."));
    }

    private Setup with(Consumer<Values> change) {
        return new Setup(values.copy(change));
    }

    private Setup withOtherModel(Consumer<Values> change) {
        Setup copy = with(change);
        copy.values.signalModel = new Lazy<>(() -> copy.receiver().addedNoise().isEmpty()
                ? copy.receiver().frontEnd().prepare(copy).requireFits(copy)
                : NoisySignal.of(copy));
        return new Setup(copy.values);
    }

    @SuppressWarnings("NullAway.Init") // Setup.of gives the first three
    private static final class Values extends Fields<Values> {
        Receiver receiver;
        Waveform waveform;
        Supplier<SignalModel> signalModel;
        Motion motion = Motion.FROZEN;
        Region region = Region.defaults();
        ParameterSpace parameters = ParameterSpace.EMPTY;
        OptionalInt targetCount = OptionalInt.of(3);
        boolean removesClutter;
    }
}
