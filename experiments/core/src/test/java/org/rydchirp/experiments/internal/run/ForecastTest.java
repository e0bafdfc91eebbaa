package org.rydchirp.experiments.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.experiments.Progress;
import org.rydchirp.experiments.internal.store.ResultKey;
import org.rydchirp.experiments.internal.tally.Finished;
import org.rydchirp.experiments.internal.trial.Block;
import org.rydchirp.experiments.internal.trial.Engine;

/** Follows runs on a clock of its own. */
class ForecastTest implements Engine, Progress.Timed {
    private static final int TRIALS = 1000;

    private final Map<Integer, Double> paces = new HashMap<>();
    private IntToDoubleFunction secondsPerTrial = point -> 0;
    private double trulyLeft;
    private double spentAhead;
    private double firstForecastAt = Double.NaN;
    private double elapsed;

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 60, 600})
    void cheapPointsThatComeFirstDoNotShortenIt(int points) {
        follow(points, point -> point < points / 2 ? 0.005 : 0.2);
    }

    @Test
    void norDoDearOnesLengthenIt() {
        follow(10, point -> point < 2 ? 0.2 : 0.005);
    }

    private void follow(int points, IntToDoubleFunction cost) {
        secondsPerTrial = cost;
        double whole = TRIALS * IntStream.range(0, points).mapToDouble(cost).sum();
        Forecast forecast = new Forecast(
                IntStream.range(0, points)
                        .mapToObj(point -> List.of(new ResultKey(point, TRIALS, "key" + point, "exact", false, "omp")))
                        .toList(),
                LongStream.generate(() -> TRIALS).limit(points).toArray(),
                1,
                this);
        for (int block = 0; block < points * TRIALS / Block.SIZE / 2; block++) {
            int point = block * Block.SIZE / TRIALS;
            paces.put(point, cost.applyAsDouble(point));
            elapsed += Block.SIZE * cost.applyAsDouble(point);
            trulyLeft = whole - elapsed;
            forecast.settled(point, Block.SIZE, elapsed, this, true);
        }
        assertThat(firstForecastAt).isLessThan(0.05 * whole);
        assertThat(spentAhead).isLessThan(0.01 * whole);
    }

    @Override
    public void timeLeft(Duration left, boolean atLeast) {
        if (atLeast) {
            assertThat((double) left.toSeconds()).isLessThan(trulyLeft + 1);
        } else {
            assertThat((double) left.toSeconds()).isCloseTo(trulyLeft, withinPercentage(15));
            firstForecastAt = Double.isNaN(firstForecastAt) ? elapsed : firstForecastAt;
        }
    }

    @Override
    public Map<Integer, Double> paces() {
        return paces;
    }

    @Override
    public void rehearse(Consumer<ToDoubleFunction<Block>> work) {
        work.accept(block -> {
            spentAhead += secondsPerTrial.applyAsDouble(block.point());
            return secondsPerTrial.applyAsDouble(block.point());
        });
    }

    @Override
    public Future<List<List<List<Finished>>>> submit(List<Block> blocks) {
        throw new AssertionError("A forecast hands in no trials.");
    }

    @Override
    public int batchSize() {
        return 1;
    }

    @Override
    public int batchesUnderWay() {
        return 1;
    }

    @Override
    public void update(String experiment, long settled, long computed, long total) {}

    @Override
    public void close() {}
}
