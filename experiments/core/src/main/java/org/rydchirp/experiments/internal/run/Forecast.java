package org.rydchirp.experiments.internal.run;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.round;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToDoubleFunction;
import org.rydchirp.experiments.Progress;
import org.rydchirp.experiments.internal.store.ResultKey;
import org.rydchirp.experiments.internal.trial.Block;
import org.rydchirp.experiments.internal.trial.Engine;
import org.slf4j.LoggerFactory;

/**
 * The time that a run still needs. One point may cost a thousand times another, so the pace so far says nothing of the
 * points to come. A sample of those is therefore timed ahead, with a small share of the run's time.
 */
final class Forecast {
    /** The first trials also pay for compiling, and are many times slower than the rest. In s. */
    private static final double WARM_UP = 2;

    private static final double SECONDS_BETWEEN_REPORTS = 0.5;
    private static final double SHARE_FOR_SAMPLES = 0.1;
    private static final int MOST_SAMPLES = 64;

    private final int threads;
    private final Progress.Timed listener;

    /** By point, the trials that are not yet settled. */
    private final long[] left;

    /** One trial of each point that is timed ahead, in the order in which they are. */
    private final List<Block> sample;

    private final Map<Integer, Cost> costs = new ConcurrentHashMap<>();
    private final AtomicBoolean sampling = new AtomicBoolean();
    private double reported = WARM_UP;

    /** In s on one thread: that of a point's tables and estimators, and that of each trial. */
    private record Cost(double preparation, double perTrial) {}

    /** For the result keys of each point, and the trials that this run has of each. */
    Forecast(Collection<List<ResultKey>> points, long[] trials, int threads, Progress.Timed listener) {
        this.threads = threads;
        this.listener = listener;
        left = trials.clone();
        // An estimator that the sweep does not affect runs only at the first point that has it.
        Set<String> seen = new HashSet<>();
        List<Block> firsts = new ArrayList<>();
        for (List<ResultKey> keys : points) {
            int[] wanted = keys.stream()
                    .mapToInt(key -> seen.add(key.digest()) ? 1 : 0)
                    .toArray();
            Block first = new Block(keys.get(0).point(), 0, wanted);
            firsts.add(first);
            left[first.point()] = first.isEmpty() ? 0 : trials[first.point()];
        }
        // Multiples of the golden ratio spread evenly over every key of a sweep. The last point, often the dearest,
        // comes first.
        sample = firsts.stream()
                .filter(block -> left[block.point()] > 0)
                .sorted(Comparator.comparingDouble(block -> (left.length - 1 - block.point()) * 0.6180339887 % 1))
                .limit(MOST_SAMPLES)
                .toList();
    }

    /** Notes that some trials of a point need no more work, so many seconds into the run, and reports if that is due. */
    void settled(int point, long trials, double elapsed, Engine engine, boolean computed) {
        left[point] = max(0, left[point] - trials);
        // Reading stored trials is no reason to do any ahead.
        if (!computed || elapsed < reported) {
            return;
        }
        reported = elapsed + SECONDS_BETWEEN_REPORTS;
        Map<Integer, Double> paces = engine.paces();
        List<Block> untimed = sample.stream()
                .filter(block -> left[block.point()] > 0
                        && !paces.containsKey(block.point())
                        && !costs.containsKey(block.point()))
                .toList();
        if (!untimed.isEmpty() && sampling.compareAndSet(false, true)) {
            engine.rehearse(timer -> time(untimed, timer, SHARE_FOR_SAMPLES * elapsed * threads));
        }
        double seconds = seconds(paces, point, untimed.isEmpty());
        if (seconds > 0) {
            listener.timeLeft(Duration.ofSeconds(round(seconds)), !untimed.isEmpty());
        }
    }

    private void time(List<Block> blocks, ToDoubleFunction<Block> timer, double allowedSeconds) {
        for (Block block : blocks) {
            // A point's tables are kept, so their time is not lost.
            if (costs.values().stream().mapToDouble(cost -> 2 * cost.perTrial).sum() > allowedSeconds
                    || Thread.currentThread().isInterrupted()) {
                break;
            }
            try {
                double first = timer.applyAsDouble(block);
                double second = timer.applyAsDouble(block);
                costs.put(block.point(), new Cost(max(0, first - second), second));
            } catch (RuntimeException e) {
                LoggerFactory.getLogger(Forecast.class).debug("A trial ahead failed, as it will in its turn", e);
                costs.put(block.point(), new Cost(0, 0));
            }
        }
        sampling.set(false);
    }

    /** A point that has not been timed counts as the mean of the sampled ones that are still to come; until the sample is whole, as nothing. */
    private double seconds(Map<Integer, Double> paces, int current, boolean sampled) {
        List<Cost> toCome = costs.entrySet().stream()
                .filter(entry -> left[entry.getKey()] > 0)
                .map(Map.Entry::getValue)
                .toList();
        Cost mean = sampled
                ? new Cost(
                        toCome.stream().mapToDouble(Cost::preparation).average().orElse(0),
                        toCome.stream().mapToDouble(Cost::perTrial).average().orElse(paces.getOrDefault(current, 0.0)))
                : new Cost(0, 0);
        double sum = 0;
        double longestBlock = 0;
        for (int point = 0; point < left.length; point++) {
            Cost ahead = costs.get(point);
            Double pace = paces.get(point);
            Cost cost = pace != null ? new Cost(0, pace) : ahead != null ? new Cost(0, ahead.perTrial) : mean;
            sum += left[point] == 0 ? 0 : cost.preparation + left[point] * cost.perTrial;
            longestBlock = max(longestBlock, min(Block.SIZE, left[point]) * cost.perTrial);
        }
        return max(sum / threads, longestBlock);
    }
}
