package org.rydchirp.estimation.internal.check;

import static java.lang.Math.ceil;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * Looks at what an answer leaves of a capture, and names the likely cause if that is not noise. It needs only the
 * measurement and the targets, so it serves every estimator on every receiver, and an answer without targets too. It reads
 * a few traces and the loudest one, which keeps it to a small part of a trial's time. Safe to share between threads.
 */
public final class FitCheck {
    /** The share of the echoes' energy that a method may leave if it reads spectral peaks: that of a tone 0.12 cells off. */
    public static final double ROUGH = 0.05;

    /** The same for a method that fits the model itself, and so leaves only its rounding. */
    public static final double EXACT = 1e-4;

    /** So many times the receiver's noise is a wrong setup. A background of one shot doubles the noise, and is none. */
    public static final double FAR_MORE_NOISE = 3;

    /** The samples that a check reads beside the loudest trace, and those that a diagnosis reads. */
    private static final int CHECKED = 6_500;

    private static final int DIAGNOSED = 1 << 18;

    private final Setup setup;
    private final Waveform layout;
    private final double tolerance;
    private final Supplier<Spectrum> plan;
    private final Supplier<BiasShapes> bias;
    private final @Nullable Supplier<Capture> colouredNoise;
    private final Map<Integer, ExpectedNoise> expected = new ConcurrentHashMap<>();

    /** With the share of the echoes' energy that a good answer may leave. */
    public FitCheck(Setup setup, double tolerance) {
        this.setup = setup;
        this.tolerance = tolerance;
        layout = setup.layout();
        plan = new Lazy<>(() -> new Spectrum(layout.samples()));
        bias = new Lazy<>(() -> new BiasShapes(setup));
        colouredNoise = setup.noise().isWhite()
                ? null
                : new Lazy<>(() -> setup.noise().draw(TrialRandom.of(0, 0).stream("floor")));
    }

    /** The answer, with a warning if it leaves more than noise or lies where the removal of clutter is blind. */
    public Estimates checked(Measurement measurement, Estimates answer) {
        return warned(measurement, answer, fault(measurement, answer.targets()));
    }

    /** The same for an answer that has passed a keener test of its residual, which cannot see faults that it has fitted. */
    public Estimates recordChecked(Measurement measurement, Estimates answer) {
        return warned(measurement, answer, recordFault(measurement));
    }

    /** Clipping, a filled gap or a dead channel, which need no answer to be seen. */
    public Optional<Cause> recordFault(Measurement measurement) {
        return RecordFaults.of(measurement, setup.noise().isKnown() ? () -> bias.get().volts : null);
    }

    /** The answer with the warnings that its places alone call for. */
    public static Estimates placesChecked(Setup setup, Estimates answer) {
        return FalseEchoes.checked(setup, BlindVelocities.checked(setup, answer));
    }

    private static Estimates warned(Measurement measurement, Estimates answer, Optional<Cause> cause) {
        Estimates seen = placesChecked(measurement.setup(), answer);
        return cause.map(known -> known.addedTo(seen, false, "")).orElse(seen);
    }

    /** Why the targets leave more than noise, if they do. */
    public Optional<Cause> fault(Measurement measurement, List<Estimate> targets) {
        // Without a known bias, clipping looks like further echoes, which an estimator may well have fitted.
        Optional<Cause> raw = setup.noise().isKnown() ? Optional.empty() : recordFault(measurement);
        if (raw.isPresent()) {
            return raw;
        }
        int loudest = loudest(measurement);
        int count = min(layout.traces(), max(2, CHECKED / layout.samples()));
        IntStream spread = IntStream.range(0, count)
                .map(i ->
                        (2 * i + 1) * layout.frames() / (2 * count) * layout.subcarriers() + i % layout.subcarriers());
        List<Residual> residuals = residuals(measurement, targets, IntStream.concat(IntStream.of(loudest), spread));
        return residuals.stream()
                .filter(this::isMoreThanNoise)
                .findFirst()
                .map(residual -> cause(measurement, targets, residual.frame * layout.subcarriers() + residual.channel));
    }

    /** The likely cause of a misfit that an estimator's own, keener test has found. */
    public Cause cause(Measurement measurement, List<Estimate> targets) {
        return cause(measurement, targets, loudest(measurement));
    }

    private Cause cause(Measurement measurement, List<Estimate> targets, int suspect) {
        return recordFault(measurement).orElseGet(() -> {
            int stride = (int) ceil((double) layout.frames() * layout.samples() / DIAGNOSED);
            IntStream oneChannel = IntStream.range(0, layout.frames())
                    .filter(frame -> (frame - suspect / layout.subcarriers()) % stride == 0)
                    .map(frame -> frame * layout.subcarriers() + suspect % layout.subcarriers());
            return new Diagnosis(this, measurement, targets, residuals(measurement, targets, oneChannel)).cause();
        });
    }

    private int loudest(Measurement measurement) {
        double[] trace = new double[layout.samples()];
        int loudest = 0;
        double most = 0;
        for (int index = 0; index < layout.traces(); index++) {
            measurement.trace(index / layout.subcarriers(), index % layout.subcarriers(), trace);
            double energy = Kernels.dot(trace, trace);
            loudest = energy > most ? index : loudest;
            most = max(most, energy);
        }
        return loudest;
    }

    private List<Residual> residuals(Measurement measurement, List<Estimate> targets, IntStream traces) {
        Spectrum scratch = plan.get().independent();
        return traces.distinct()
                .mapToObj(index -> {
                    int frame = index / layout.subcarriers();
                    int channel = index % layout.subcarriers();
                    return new Residual(
                            setup,
                            frame,
                            channel,
                            measurement.trace(frame, channel),
                            new TraceFit(setup, targets, frame, channel, 1),
                            scratch);
                })
                .toList();
    }

    ExpectedNoise noiseOf(Residual residual) {
        int frame = residual.frame;
        int channel = residual.channel;
        return colouredNoise == null
                ? ExpectedNoise.white(layout.samples())
                : expected.computeIfAbsent(
                        frame * layout.subcarriers() + channel,
                        index -> ExpectedNoise.like(new Residual(
                                setup,
                                frame,
                                channel,
                                colouredNoise.get().trace(frame, channel),
                                new TraceFit(setup, List.of(), frame, channel, 1),
                                plan.get().independent())));
    }

    BiasShapes bias() {
        return bias.get();
    }

    private boolean isMoreThanNoise(Residual residual) {
        return hasPeak(residual) || hasSpikes(residual) || isLoud(residual);
    }

    boolean hasPeak(Residual residual) {
        return residual.peak() > noiseOf(residual).raisedTo(residual).peak() + tolerance * residual.explained / 2;
    }

    boolean hasSpikes(Residual residual) {
        return residual.spike > noiseOf(residual).spike() && inSpikes(residual) > tolerance * residual.explained;
    }

    /** The energy of the samples that stand far out of the others. */
    double inSpikes(Residual residual) {
        return residual.energyAbove(noiseOf(residual).spike() * max(1, residual.usualSquare()));
    }

    /** Whether it has far more energy than the receiver's noise or, if that is not known, than its own floor. */
    private boolean isLoud(Residual residual) {
        ExpectedNoise noise =
                setup.noise().isKnown() ? noiseOf(residual) : noiseOf(residual).raisedTo(residual);
        return residual.flatShare * residual.energy
                > (FAR_MORE_NOISE + 20.0 / layout.samples()) * noise.energy() + tolerance * residual.explained;
    }
}
