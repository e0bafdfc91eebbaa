package org.rydchirp.waveform.sensing;

import static java.lang.Math.PI;
import static java.lang.Math.max;
import static java.lang.Math.rint;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Fields;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.waveform.chirp.RateLimits;
import org.rydchirp.waveform.chirp.Schedule;
import org.rydchirp.waveform.chirp.Schedules;

/**
 * A burst of chirped frames and how it is sampled. Immutable.
 *
 * <p>Unlike the paper's, a frame's duration is free: the chip sets only the spacing of the subcarriers.
 */
public final class Waveform {
    private final Values values;

    private Waveform(Values values) {
        this.values = values;
    }

    /** Sixteen {@code mc-ed} frames of 102.4 µs on eight subcarriers, sampled every 50 ns. */
    public static Waveform defaults() {
        return new Waveform(new Values());
    }

    /** N; by default 8. */
    public int subcarriers() {
        return values.subcarriers;
    }

    /** A copy with another {@link #subcarriers}. */
    public Waveform withSubcarriers(int subcarriers) {
        return with(copy -> copy.subcarriers = Require.atLeast("The number of subcarriers", subcarriers, 1));
    }

    /** Δt in s; by default 10 ns. */
    public double chip() {
        return values.chip;
    }

    /** A copy with another {@link #chip}. */
    public Waveform withChip(double chip) {
        return with(copy -> copy.chip = Require.positive("The chip", chip, "s"));
    }

    /** T in s; by default 102.4 µs. */
    public double frameDuration() {
        return values.frameDuration;
    }

    /** A copy with another {@link #frameDuration}. */
    public Waveform withFrameDuration(double frameDuration) {
        return with(copy -> copy.frameDuration = Require.positive("The frame duration", frameDuration, "s"));
    }

    /** The time between frames in s; by default 8 µs. */
    public double guard() {
        return values.guard;
    }

    /** A copy with another {@link #guard}. */
    public Waveform withGuard(double guard) {
        return with(copy -> copy.guard = Require.nonNegative("The guard", guard, "s"));
    }

    /** G_T in s; by default 50 ns. */
    public double sampleInterval() {
        return values.sampleInterval;
    }

    /** A copy with another {@link #sampleInterval}. */
    public Waveform withSampleInterval(double sampleInterval) {
        return with(copy -> copy.sampleInterval = Require.positive("The sample interval", sampleInterval, "s"));
    }

    /** What the subcarriers carry; by default {@link Symbols#chirp}. */
    public Symbols symbols() {
        return values.symbols;
    }

    /** A copy with other {@link #symbols}. */
    public Waveform withSymbols(Symbols symbols) {
        return with(copy -> copy.symbols = symbols);
    }

    /** A copy of the chirp rates, one per frame, in rad/s². */
    public double[] rates() {
        return values.rates.clone();
    }

    /** A copy with these rates in rad/s², one per frame, of either sign. */
    public Waveform withRates(double... rates) {
        Require.atLeast("The number of rates", rates.length, 1);
        return with(copy -> copy.rates = Arrays.stream(rates)
                .map(rate -> Require.finite("A chirp rate", rate, "rad/s^2"))
                .toArray());
    }

    /** A copy with the rates of a schedule for so many frames, within {@link RateLimits#defaults}. */
    public Waveform withSchedule(Schedule schedule, int frames) {
        return withRates(schedule.rates(frames, RateLimits.defaults()));
    }

    /** A copy that sends all of this waveform's frames so many times. */
    public Waveform repeated(int times) {
        int count = Math.multiplyExact(frames(), Require.atLeast("The number of repeats", times, 1));
        return withRates(Each.array(count, p -> rate(p % frames())));
    }

    /** The chirp rate of a frame, in rad/s². */
    public double rate(int frame) {
        return values.rates[frame];
    }

    /** The number of frames, P. */
    public int frames() {
        return values.rates.length;
    }

    /** The number of traces, P·N. */
    public int traces() {
        return frames() * subcarriers();
    }

    /** The number of samples in a trace, S = round(T/G_T), and at least 1. */
    public int samples() {
        return max(1, (int) rint(frameDuration() / sampleInterval()));
    }

    /** T_p in s, from the start of the burst. */
    public double frameStart(int frame) {
        return frame * (frameDuration() + guard());
    }

    /** The time in s of the middle of a frame's samples, from the start of the burst. */
    public double frameMiddle(int frame) {
        return frameStart(frame) + (samples() - 1) * sampleInterval() / 2;
    }

    /** δ_m in rad/s: how far a subcarrier lies from the atomic transition at the start of a frame. */
    public double subcarrierOffset(int subcarrier) {
        return 2 * PI * (subcarrier - (subcarriers() - 1) / 2.0) / (subcarriers() * chip());
    }

    /** The resolution of one trace, 2π/T, in rad/s: one <em>cell</em>. */
    public double frequencyResolution() {
        return 2 * PI / frameDuration();
    }

    /** The Nyquist frequency of the sampling, in rad/s. */
    public double nyquist() {
        return PI / sampleInterval();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Waveform that
                && Arrays.equals(values.rates, that.values.rates)
                && Arrays.equals(timing(), that.timing())
                && symbols().equals(that.symbols());
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(values.rates) + Arrays.hashCode(timing());
    }

    /** The largest magnitude of a rate, in rad/s². */
    double fastestRate() {
        return Each.max(frames(), p -> Math.abs(rate(p)));
    }

    private double[] timing() {
        return new double[] {subcarriers(), chip(), frameDuration(), guard(), sampleInterval()};
    }

    private Waveform with(Consumer<Values> change) {
        return new Waveform(values.copy(change));
    }

    private static final class Values extends Fields<Values> {
        double[] rates = Schedules.MC_ED.rates(16, RateLimits.defaults());
        int subcarriers = 8;
        Symbols symbols = Symbols.chirp();
        double chip = 10e-9;
        double frameDuration = 102.4e-6;
        double guard = 8e-6;
        double sampleInterval = 50e-9;
    }
}
