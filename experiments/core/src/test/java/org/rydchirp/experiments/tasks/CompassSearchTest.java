package org.rydchirp.experiments.tasks;

import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompassSearchTest {
    /** A bowl around (0.3, 0.8, 0.55, ...), of which all beyond 0.7 on the second axis is refused. */
    private static final CompassSearch.Objective BOWL = new CompassSearch.Objective() {
        @Override
        public double at(List<Double> place) {
            return IntStream.range(0, place.size())
                    .mapToDouble(i -> pow(place.get(i) - (i == 0 ? 0.3 : i == 1 ? 0.8 : 0.55), 2))
                    .sum();
        }

        @Override
        public boolean allows(List<Double> place) {
            return place.get(1) <= 0.7;
        }
    };

    @ParameterizedTest
    @CsvSource({"2, 200", "3, 200", "6, 600"})
    void findsTheLowestPlaceThatIsAllowedWithinItsBudget(int dimensions, int budget) {
        AtomicInteger tried = new AtomicInteger();
        List<Double> best = new CompassSearch(BOWL, dimensions, budget, 2, tried::set)
                .from(Optional.empty())
                .orElseThrow();
        assertThat(best.get(0)).isCloseTo(0.3, within(0.02));
        assertThat(best.get(1)).isBetween(0.67, 0.7);
        assertThat(tried.get()).isBetween(20, budget);
    }
}
