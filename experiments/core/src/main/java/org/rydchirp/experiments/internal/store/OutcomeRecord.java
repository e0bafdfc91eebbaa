package org.rydchirp.experiments.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.experiments.scoring.TargetScore;
import org.rydchirp.experiments.scoring.TrialScore;
import org.rydchirp.waveform.sensing.Target;

/** The bytes of an outcome in the store, as docs/results.md describes them. */
public final class OutcomeRecord {
    /** Ends the warnings, and is followed by the optional lists. No UTF-8 text holds this byte. */
    private static final byte MORE = (byte) 0xFF;

    private static final byte MISSED = 0;
    private static final byte MATCHED = 1;
    private static final byte OUTLIER = 2;

    private OutcomeRecord() {}

    public static byte[] of(Outcome outcome) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
        try {
            write(outcome, new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void write(Outcome outcome, DataOutputStream out) throws IOException {
        TrialScore score = outcome.score();
        out.writeLong(outcome.trial());
        put(out, outcome.seconds());
        put(out, outcome.failure());
        out.writeInt(outcome.values().length);
        put(out, outcome.values());
        out.writeInt(score.targets().size());
        List<Estimate> estimates = new ArrayList<>();
        for (TargetScore target : score.targets()) {
            Target truth = target.truth();
            put(out, truth.range(), truth.velocity(), truth.phase(), truth.snr());
            put(out, target.rangeBound(), target.velocityBound());
            out.write(target.estimate().isEmpty() ? MISSED : target.isOutlier() ? OUTLIER : MATCHED);
            if (target.estimate().isPresent()) {
                estimates.add(target.estimate().get());
                put(out, target.estimate().get());
            }
        }
        out.writeInt(score.falseAlarms().size());
        for (Estimate falseAlarm : score.falseAlarms()) {
            estimates.add(falseAlarm);
            put(out, falseAlarm);
        }
        out.write(String.join("\n", outcome.warnings()).getBytes(UTF_8));
        writeOptional(outcome, estimates, out);
    }

    /** @param estimates the matched ones in the order of their targets, and then the false alarms */
    private static void writeOptional(Outcome outcome, List<Estimate> estimates, DataOutputStream out)
            throws IOException {
        List<TargetScore> targets = outcome.score().targets();
        boolean covaries = estimates.stream().anyMatch(each -> each.covariance().isPresent());
        boolean further = targets.stream().anyMatch(each -> !each.parameters().isEmpty())
                || estimates.stream().anyMatch(each -> !each.parameters().isEmpty());
        if (!covaries
                && !further
                && outcome.tones().length == 0
                && outcome.diagnostics().isEmpty()) {
            return;
        }
        out.write(MORE);
        out.writeInt(outcome.tones().length);
        put(out, outcome.tones());
        out.writeInt(covaries ? estimates.size() : 0);
        for (int e = 0; covaries && e < estimates.size(); e++) {
            put(out, orNaN(estimates.get(e).covariance()));
        }
        put(out, outcome.diagnostics().keySet(), name ->
                new double[] {outcome.diagnostics().getOrDefault(name, Double.NaN)});
        if (further) {
            for (TargetScore target : targets) {
                put(out, target.parameters(), name ->
                        new double[] {target.truth().value(name), target.bound(name)});
            }
            for (Estimate each : estimates) {
                put(out, each.parameters(), name -> new double[] {orNaN(each.value(name)), orNaN(each.sd(name))});
            }
        }
    }

    private static void put(DataOutputStream out, Set<String> names, Function<String, double[]> numbers)
            throws IOException {
        out.writeInt(names.size());
        for (String name : names) {
            put(out, name);
            put(out, numbers.apply(name));
        }
    }

    private static void put(DataOutputStream out, Estimate estimate) throws IOException {
        put(out, estimate.range(), estimate.velocity());
        put(out, orNaN(estimate.rangeSd()), orNaN(estimate.velocitySd()), orNaN(estimate.snr()));
    }

    private static void put(DataOutputStream out, double... numbers) throws IOException {
        for (double number : numbers) {
            out.writeDouble(number);
        }
    }

    private static void put(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static double orNaN(OptionalDouble value) {
        return value.orElse(Double.NaN);
    }

    /** The outcome in a record; anything else is an {@link IllegalArgumentException}. */
    public static Outcome read(byte[] bytes) {
        try {
            return read(ByteBuffer.wrap(bytes));
        } catch (BufferUnderflowException e) {
            throw new IllegalArgumentException("The record ends too soon.", e);
        }
    }

    private static Outcome read(ByteBuffer in) {
        long trial = in.getLong();
        double seconds = in.getDouble();
        String failure = text(in, length(in));
        double[] values = numbers(in);
        List<TargetScore> targets = new ArrayList<>();
        List<Estimate> estimates = new ArrayList<>();
        byte[] states = new byte[length(in)];
        for (int k = 0; k < states.length; k++) {
            Target truth = Target.of(in.getDouble(), in.getDouble());
            truth = truth.withPhase(in.getDouble()).withSnr(in.getDouble());
            targets.add(TargetScore.missed(truth, in.getDouble(), in.getDouble()));
            states[k] = in.get();
            if (states[k] != MISSED) {
                estimates.add(estimate(in));
            }
        }
        for (int left = length(in); left > 0; left--) {
            estimates.add(estimate(in));
        }
        int end = in.position();
        while (end < in.limit() && in.get(end) != MORE) {
            end++;
        }
        List<String> warnings = end == in.position()
                ? List.of()
                : text(in, end - in.position()).lines().toList();
        double[] tones = {};
        Map<String, Double> diagnostics = new TreeMap<>();
        if (in.hasRemaining()) {
            tones = numbers(in.position(end + 1));
            if (length(in) > 0) {
                estimates.replaceAll(estimate -> estimate.withCovariance(in.getDouble()));
            }
            for (int left = length(in); left > 0; left--) {
                diagnostics.put(text(in, length(in)), in.getDouble());
            }
        }
        if (in.hasRemaining()) {
            targets.replaceAll(target -> withFurther(target, in));
            estimates.replaceAll(estimate -> withFurther(estimate, in));
        }
        for (int k = 0; k < states.length; k++) {
            if (states[k] != MISSED) {
                targets.set(k, targets.get(k).withEstimate(estimates.remove(0), states[k] == OUTLIER));
            }
        }
        return new Outcome(
                trial, TrialScore.of(targets, estimates), values, failure, seconds, warnings, diagnostics, tones);
    }

    private static TargetScore withFurther(TargetScore target, ByteBuffer in) {
        Target truth = target.truth();
        Map<String, Double> bounds = new HashMap<>();
        for (int left = length(in); left > 0; left--) {
            String name = text(in, length(in));
            truth = truth.with(name, in.getDouble());
            bounds.put(name, in.getDouble());
        }
        TargetScore whole = TargetScore.missed(truth, target.rangeBound(), target.velocityBound());
        for (Map.Entry<String, Double> bound : bounds.entrySet()) {
            whole = whole.withBound(bound.getKey(), bound.getValue());
        }
        return whole;
    }

    private static Estimate withFurther(Estimate estimate, ByteBuffer in) {
        Estimate whole = estimate;
        for (int left = length(in); left > 0; left--) {
            whole = whole.with(text(in, length(in)), in.getDouble(), in.getDouble());
        }
        return whole;
    }

    /** The length of a list, which must not take more memory than the record has bytes. */
    private static int length(ByteBuffer in) {
        int length = in.getInt();
        if (length < 0 || length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        return length;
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
