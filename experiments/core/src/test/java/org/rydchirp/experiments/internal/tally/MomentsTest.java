package org.rydchirp.experiments.internal.tally;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MomentsTest {
    /** The ends are the roots of (p − share)² = 1.96²·p(1 − p)/10. */
    @ParameterizedTest
    @CsvSource({"7,0.3968,0.8922", "10,0.7225,1", "0,0,0.2775"})
    void aShareOfTenTrialsHasWilsonsInterval(int successes, double low, double high) {
        Moments share = new Moments();
        IntStream.range(0, 10).forEach(trial -> share.add(trial < successes ? 1 : 0));
        assertThat(share.interval().low()).isCloseTo(low, within(1e-4));
        assertThat(share.interval().high()).isCloseTo(high, within(1e-4));
    }
}
