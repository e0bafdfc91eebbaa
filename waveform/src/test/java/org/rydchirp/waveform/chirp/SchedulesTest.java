package org.rydchirp.waveform.chirp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.rydchirp.waveform.sensing.Setup;

class SchedulesTest {
    private static final RateLimits LIMITS = new RateLimits(10, 100, 5);

    @Test
    void eachScheduleFollowsItsFormula() {
        assertThat(Schedules.SC.rates(16, LIMITS)).containsExactly(new double[] {99.9, 100}, within(1e-12));
        assertThat(Schedules.DC.rates(16, LIMITS)).containsExactly(10, 100);
        assertThat(Schedules.MC_UD.rates(3, LIMITS)).containsExactly(40, 70, 100);
        assertThat(Schedules.MC_ED.rates(5, LIMITS)).containsExactly(15, 20, 90, 95, 100);
        assertThat(Schedules.MC_SYM.rates(4, LIMITS)).containsExactly(-100, -95, 95, 100);
    }

    @Test
    void edgesThatMeetAreRefused() {
        assertThat(Schedules.MC_ED.rates(18, LIMITS)).doesNotHaveDuplicates();
        assertThatThrownBy(() -> Schedules.MC_ED.rates(19, LIMITS)).hasMessageContaining("edges of mc-ed meet");
    }

    @Test
    void tableTwoFollowsFromTheDesignRules() {
        Setup setup = Setup.defaults();
        double bandwidth = setup.receiver().bandwidth();
        assertThat(ChirpDesign.largestRate(bandwidth, setup.dopplerOf(300), setup.delayOf(1000)))
                .isCloseTo(4.65e12, within(0.005e12));
        assertThat(ChirpDesign.smallestStep(bandwidth, 8192, setup.delayOf(10))).isCloseTo(6.1e10, within(0.05e10));
    }

    @Test
    void conditionNumbersMatchKnownValues() {
        // The rows (2, -1) and (-2, -1) make orthogonal columns of length sqrt(8) and sqrt(2).
        assertThat(ChirpDesign.conditionNumber(new double[] {1, -1})).isCloseTo(2, within(1e-12));
        assertThat(ChirpDesign.conditionNumber(Schedules.DC.rates(2, RateLimits.defaults())))
                .isCloseTo(9.4e12, within(0.05e12));
        assertThat(ChirpDesign.conditionNumber(new double[] {4.65e12 / 7, 4.65e12 / 7, 4.65e12 / 7}))
                .isInfinite();
    }
}
