package org.rydchirp.experiments.internal.store;

import static java.lang.Math.min;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.scoring.TargetScore;
import org.rydchirp.experiments.scoring.TrialScore;
import org.rydchirp.waveform.sensing.Target;

/**
 * What is kept of one estimator's work on one trial.
 *
 * @param failure the error, or nothing
 * @param warnings what the estimator said about its answer
 */
public record Outcome(
        long trial, TrialScore score, double[] metrics, String failure, double seconds, List<String> warnings) {
    private static final int MOST_WARNINGS = 16;
    private static final int LONGEST_TEXT = 2000;

    public static Outcome of(
            long trial, TrialScore score, List<Metric> metrics, String failure, double seconds, List<String> warnings) {
        return new Outcome(
                trial,
                score,
                metrics.stream().mapToDouble(metric -> metric.measure(score)).toArray(),
                shortened(failure),
                seconds,
                warnings.stream()
                        .distinct()
                        .limit(MOST_WARNINGS)
                        .map(warning -> shortened(warning).replaceAll("\\R", " "))
                        .toList());
    }

    private static String shortened(String text) {
        return text.substring(0, min(text.length(), LONGEST_TEXT));
    }

    public boolean failed() {
        return !failure.isEmpty();
    }

    public byte[] toBytes() {
        byte[] text = failure.getBytes(UTF_8);
        byte[] said = String.join("\n", warnings).getBytes(UTF_8);
        ByteBuffer out = ByteBuffer.allocate(32
                + said.length
                + text.length
                + 8 * metrics.length
                + 89 * score.targets().size()
                + 40 * score.falseAlarms().size());
        out.putLong(trial).putDouble(seconds).putInt(text.length).put(text).putInt(metrics.length);
        Arrays.stream(metrics).forEach(out::putDouble);
        out.putInt(score.targets().size());
        for (TargetScore target : score.targets()) {
            Target truth = target.truth();
            out.putDouble(truth.range())
                    .putDouble(truth.velocity())
                    .putDouble(truth.phase())
                    .putDouble(truth.snr())
                    .putDouble(target.rangeBound())
                    .putDouble(target.velocityBound());
            out.put((byte) (target.estimate().isEmpty() ? 0 : target.isOutlier() ? 2 : 1));
            target.estimate().ifPresent(estimate -> put(out, estimate));
        }
        out.putInt(score.falseAlarms().size());
        score.falseAlarms().forEach(estimate -> put(out, estimate));
        // The warnings take the rest of the record, so one without any needs no field for them.
        out.put(said);
        return Arrays.copyOf(out.array(), out.position());
    }

    private static void put(ByteBuffer out, Estimate estimate) {
        out.putDouble(estimate.range()).putDouble(estimate.velocity());
        Stream.of(estimate.rangeSd(), estimate.velocitySd(), estimate.snr())
                .forEach(value -> out.putDouble(value.orElse(Double.NaN)));
    }

    /** The outcome in a record; anything else is an {@link IllegalArgumentException}. */
    public static Outcome fromBytes(byte[] bytes) {
        try {
            return read(ByteBuffer.wrap(bytes));
        } catch (BufferUnderflowException e) {
            throw new IllegalArgumentException("The record ends too soon.", e);
        }
    }

    /** The length of a list, which must not take more memory than the record has bytes. */
    private static int length(ByteBuffer in) {
        int length = in.getInt();
        if (length < 0 || length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        return length;
    }

    private static Outcome read(ByteBuffer in) {
        long trial = in.getLong();
        double seconds = in.getDouble();
        byte[] text = new byte[length(in)];
        in.get(text);
        double[] metrics = new double[length(in)];
        Arrays.setAll(metrics, i -> in.getDouble());
        List<TargetScore> targets = new ArrayList<>();
        for (int left = length(in); left > 0; left--) {
            TargetScore target = TargetScore.missed(
                    Target.of(in.getDouble(), in.getDouble())
                            .withPhase(in.getDouble())
                            .withSnr(in.getDouble()),
                    in.getDouble(),
                    in.getDouble());
            byte state = in.get();
            targets.add(state == 0 ? target : target.withEstimate(estimate(in), state == 2));
        }
        List<Estimate> falseAlarms =
                IntStream.range(0, length(in)).mapToObj(i -> estimate(in)).toList();
        return new Outcome(
                trial,
                TrialScore.of(targets, falseAlarms),
                metrics,
                new String(text, UTF_8),
                seconds,
                UTF_8.decode(in).toString().lines().toList());
    }

    private static Estimate estimate(ByteBuffer in) {
        return Estimate.of(in.getDouble(), in.getDouble())
                .withSd(in.getDouble(), in.getDouble())
                .withSnr(in.getDouble());
    }
}
