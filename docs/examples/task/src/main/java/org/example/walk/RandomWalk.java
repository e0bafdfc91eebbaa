package org.example.walk;

import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.experiments.trials.TrialValue;
import org.rydchirp.waveform.keys.Configurable;
import org.rydchirp.waveform.keys.Key;
import org.rydchirp.waveform.keys.KeyValues;
import org.rydchirp.waveform.sensing.Setup;

/** Walkers toss a coin for each step, to the left or to the right. After N steps their mean square distance is N. */
public final class RandomWalk implements TrialTask, Configurable<RandomWalk> {
    private static final int WALKERS = 100;
    private static final Key<Integer> STEPS = Key.integer("walk.steps", 100, 1, 1_000_000, "The steps of each walker.");
    private static final Key<Integer> DISTANCE =
            Key.integer("walk.distance", 20, 1, 1_000_000, "Distance that counts as far, in steps.");

    private static final TrialValue FAR = TrialValue.rate("far")
            .withTitle("Share that ends far away")
            .withBound()
            .watched();
    private static final TrialValue SQUARE =
            TrialValue.mean("square", "steps^2").withTitle("Mean square distance");

    private final int steps;
    private final int distance;

    public RandomWalk() {
        this(STEPS.defaultValue(), DISTANCE.defaultValue());
    }

    private RandomWalk(int steps, int distance) {
        this.steps = steps;
        this.distance = distance;
    }

    @Override
    public String id() {
        return "walk";
    }

    @Override
    public String description() {
        return "How far a random walk gets";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(STEPS, DISTANCE);
    }

    @Override
    public RandomWalk configured(KeyValues values) {
        return new RandomWalk(values.get(STEPS), values.get(DISTANCE));
    }

    @Override
    public List<TrialValue> values() {
        return List.of(FAR, SQUARE);
    }

    @Override
    public Supplier<Worker> prepare(Supplier<Setup> radar) {
        if (distance > steps) {
            throw new IllegalArgumentException(
                    "No walker gets that far. Give a walk.distance of at most " + steps + ".");
        }
        // Hoeffding's inequality: P(|position| ≥ d) ≤ 2·exp(−d²/2N).
        double bound = Math.min(1, 2 * Math.exp(-Math.pow(distance, 2) / (2 * steps)));
        return () -> (random, recorder) -> {
            UniformRandomProvider coin = random.stream("coin");
            double squares = 0;
            for (int walker = 0; walker < WALKERS; walker++) {
                long position = 0;
                for (int step = 0; step < steps; step++) {
                    position += coin.nextBoolean() ? 1 : -1;
                }
                squares += position * position;
                // The walkers are independent, so each is a group of its own.
                recorder.count(FAR, Math.abs(position) >= distance ? 1 : 0, 1);
            }
            recorder.record(SQUARE, squares / WALKERS);
            recorder.bound(FAR, bound);
        };
    }
}
