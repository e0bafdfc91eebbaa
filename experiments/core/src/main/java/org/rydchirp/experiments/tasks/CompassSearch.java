package org.rydchirp.experiments.tasks;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import org.hipparchus.random.HaltonSequenceGenerator;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Parallel;

/**
 * Finds a low value in the unit cube, always by the same steps: a grid first, and then moves along each axis in ever
 * shorter steps. Candidates may be refused, which the smooth searches of numerical libraries do not allow for.
 */
final class CompassSearch {
    /** The share of the evaluations that the grid may take. */
    private static final double GRID_SHARE = 0.63;

    private static final double SHORTEST_STEP = 1.0 / 200;

    /** The first primes, as the bases of a Halton sequence. */
    private static final int[] BASES = {2, 3, 5, 7, 11, 13, 17, 19};

    static final int MOST_DIMENSIONS = BASES.length;

    interface Objective {
        /** The value, or infinity for a candidate that is refused at once. Several threads call it. */
        double at(List<Double> place);

        /** A costly check, which only a candidate that would be the best so far gets. */
        boolean allows(List<Double> place);
    }

    private final Objective objective;
    private final int dimensions;
    private final int budget;
    private final int threads;
    private final IntConsumer evaluated;
    private final Set<List<Double>> seen = new HashSet<>();
    private Optional<List<Double>> best = Optional.empty();
    private double least = Double.POSITIVE_INFINITY;

    CompassSearch(Objective objective, int dimensions, int budget, int threads, IntConsumer evaluated) {
        this.threads = threads;
        this.objective = objective;
        this.dimensions = dimensions;
        this.budget = budget;
        this.evaluated = evaluated;
    }

    /** The best place that is allowed, if any is. A start is tried first. */
    Optional<List<Double>> from(Optional<List<Double>> start) {
        int levels = (int) min(9, pow(GRID_SHARE * budget, 1.0 / dimensions) + 1e-9);
        List<List<Double>> first = new ArrayList<>(start.stream().toList());
        first.addAll(levels >= 3 ? grid(levels) : scattered((int) (GRID_SHARE * budget)));
        improve(first);
        for (double step = 0.5 / max(2, levels - 1);
                step >= SHORTEST_STEP && best.isPresent() && seen.size() < budget; ) {
            if (!improve(neighbours(best.get(), step))) {
                step /= 2;
            }
        }
        return best;
    }

    /** The first axis varies slowest. */
    private List<List<Double>> grid(int levels) {
        IntBinaryOperator level = (i, axis) -> i / (int) pow(levels, dimensions - 1 - axis) % levels;
        int count = (int) pow(levels, dimensions);
        return Each.list(count, i -> Each.list(dimensions, axis -> level.applyAsInt(i, axis) / (levels - 1.0)));
    }

    /** Halton's points after the first, which is a corner. */
    private List<List<Double>> scattered(int count) {
        HaltonSequenceGenerator halton =
                new HaltonSequenceGenerator(dimensions, Arrays.copyOf(BASES, dimensions), null);
        return Each.list(count, i -> Arrays.stream(halton.skipTo(i + 1)).boxed().toList());
    }

    private List<List<Double>> neighbours(List<Double> centre, double step) {
        return Each.list(2 * dimensions, i -> {
            List<Double> moved = new ArrayList<>(centre);
            moved.set(i / 2, max(0, min(1, centre.get(i / 2) + (i % 2 == 0 ? step : -step))));
            return moved;
        });
    }

    private boolean improve(List<List<Double>> places) {
        List<List<Double>> fresh = new ArrayList<>();
        for (List<Double> place : places) {
            if (seen.size() < budget && seen.add(place)) {
                fresh.add(place);
            }
        }
        double[] values = new double[fresh.size()];
        for (int from = 0; from < values.length; from += threads) {
            int first = from;
            int to = min(values.length, from + threads);
            Parallel.forEach(to - from, threads, i -> values[first + i] = objective.at(fresh.get(first + i)));
            evaluated.accept(seen.size() - values.length + to);
        }
        List<Integer> order = new ArrayList<>(Each.list(values.length, i -> i));
        order.sort(Comparator.comparingDouble(i -> values[i]));
        for (int i : order) {
            if (values[i] < least && objective.allows(fresh.get(i))) {
                least = values[i];
                best = Optional.of(fresh.get(i));
                return true;
            }
        }
        return false;
    }
}
