package org.rydchirp.experiments.internal.store;

import static java.lang.Math.min;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.scoring.TargetScore;
import org.rydchirp.experiments.scoring.TrialScore;
import org.rydchirp.waveform.sensing.Target;

/**
 * What is kept of one estimator's work on one trial.
 *
 * @param failure the error, or nothing
 * @param warnings what the estimator said about its answer
 * @param tones the figures of {@code ToneScoring}; none unless the estimator has two stages
 */
public record Outcome(
        long trial,
        TrialScore score,
        double[] metrics,
        String failure,
        double seconds,
        List<String> warnings,
        Map<String, Double> diagnostics,
        double[] tones) {
    /** Ends the warnings, and is followed by the optional lists. No UTF-8 text holds this byte. */
    private static final byte MORE = (byte) 0xFF;

    private static final int MOST_WARNINGS = 16;
    private static final int LONGEST_TEXT = 2000;

    public static Outcome of(
            long trial,
            TrialScore score,
            List<Metric> metrics,
            String failure,
            double seconds,
            Estimates answer,
            double[] tones) {
        return new Outcome(
                trial,
                score,
                metrics.stream().mapToDouble(metric -> metric.measure(score)).toArray(),
                shortened(failure),
                seconds,
                answer.warnings().stream()
                        .distinct()
                        .limit(MOST_WARNINGS)
                        .map(warning -> shortened(warning).replaceAll("\\R", " "))
                        .toList(),
                answer.diagnostics(),
                tones);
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
        ByteBuffer out = ByteBuffer.allocate(48
                + said.length
                + text.length
                + 8 * (metrics.length + tones.length)
                + 80 * diagnostics.size()
                + 97 * score.targets().size()
                + 48 * score.falseAlarms().size());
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
        out.put(said);
        double[] covariances = estimates(score)
                .mapToDouble(estimate -> estimate.covariance().orElse(Double.NaN))
                .toArray();
        boolean covaries = !Arrays.stream(covariances).allMatch(Double::isNaN);
        if (covaries || tones.length > 0 || !diagnostics.isEmpty()) {
            Arrays.stream(tones).forEach(out.put(MORE).putInt(tones.length)::putDouble);
            Arrays.stream(covariances, 0, covaries ? covariances.length : 0)
                    .forEach(out.putInt(covaries ? covariances.length : 0)::putDouble);
            out.putInt(diagnostics.size());
            diagnostics.forEach((name, value) ->
                    out.putInt(name.length()).put(name.getBytes(UTF_8)).putDouble(value));
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    /** The matched estimates in the order of their targets, and then the false alarms. */
    private static Stream<Estimate> estimates(TrialScore score) {
        return Stream.concat(
                score.targets().stream().flatMap(target -> target.estimate().stream()), score.falseAlarms().stream());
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
        String failure = text(in, length(in));
        double[] metrics = numbers(in);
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
        int end = in.position();
        while (end < in.limit() && in.get(end) != MORE) {
            end++;
        }
        List<String> warnings = end == in.position()
                ? List.of()
                : text(in, end - in.position()).lines().toList();
        TrialScore score = TrialScore.of(targets, falseAlarms);
        if (!in.hasRemaining()) {
            return new Outcome(trial, score, metrics, failure, seconds, warnings, Map.of(), new double[0]);
        }
        double[] tones = numbers(in.position(end + 1));
        double[] covariances = numbers(in);
        Map<String, Double> diagnostics = new TreeMap<>();
        for (int left = length(in); left > 0; left--) {
            diagnostics.put(text(in, length(in)), in.getDouble());
        }
        return new Outcome(
                trial,
                covariances.length == 0 ? score : with(score, java.nio.DoubleBuffer.wrap(covariances)),
                metrics,
                failure,
                seconds,
                warnings,
                diagnostics,
                tones);
    }

    private static TrialScore with(TrialScore score, java.nio.DoubleBuffer covariances) {
        return TrialScore.of(
                score.targets().stream()
                        .map(target -> target.estimate()
                                .map(estimate -> target.withEstimate(
                                        estimate.withCovariance(covariances.get()), target.isOutlier()))
                                .orElse(target))
                        .toList(),
                score.falseAlarms().stream()
                        .map(estimate -> estimate.withCovariance(covariances.get()))
                        .toList());
    }

    private static String text(ByteBuffer in, int length) {
        byte[] bytes = new byte[length];
        in.get(bytes);
        return new String(bytes, UTF_8);
    }

    private static double[] numbers(ByteBuffer in) {
        double[] numbers = new double[length(in)];
        Arrays.setAll(numbers, i -> in.getDouble());
        return numbers;
    }

    private static Estimate estimate(ByteBuffer in) {
        return Estimate.of(in.getDouble(), in.getDouble())
                .withSd(in.getDouble(), in.getDouble())
                .withSnr(in.getDouble());
    }
}
