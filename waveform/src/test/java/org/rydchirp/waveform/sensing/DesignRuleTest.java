package org.rydchirp.waveform.sensing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rydchirp.waveform.chirp.Schedules;

class DesignRuleTest {
    private static List<String> broken(Waveform waveform) {
        return DesignRule.check(Setup.of(Receiver.defaults(), waveform), 8192).stream()
                .filter(rule -> !rule.isMet())
                .map(DesignRule::name)
                .toList();
    }

    @Test
    void eachRuleBreaksWhenItShould() {
        Waveform standard = Waveform.defaults();
        assertThat(broken(standard)).isEmpty();
        assertThat(broken(standard.withSchedule(Schedules.MC_SYM, 16).repeated(2)))
                .isEmpty();
        assertThat(broken(standard.withRates(1e12, 1e12))).containsExactly("rank, Eq. (37)");
        assertThat(broken(standard.withRates(1e12, -6e12))).containsExactly("largest rate, Eq. (39)", "sampling");
        assertThat(broken(standard.withSchedule(Schedules.SC, 2))).containsExactly("smallest step, Eq. (51)");
        assertThat(broken(standard.withGuard(6e-6))).containsExactly("guard");
        assertThat(broken(standard.withFrameDuration(80e-9))).containsExactly("resolution");
    }
}
