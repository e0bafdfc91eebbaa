package org.rydchirp.estimation.contract;

import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;

class BoundContractTest {
    @ParameterizedTest
    @EnumSource(Bounds.class)
    void theBuiltInBoundsKeepIt(Bounds bound) {
        assertThat(BoundContract.of(bound).run()).allMatch(Check::passed);
    }

    @Test
    void variancesOfTheFirstTargetAloneBreakThreeRules() {
        Bound faulty = new Bound() {
            @Override
            public String id() {
                return "faulty";
            }

            @Override
            public Function<Scene, SceneBound> prepare(Setup setup) {
                return scene -> {
                    double[] variances = new double[scene.targets().size()];
                    Arrays.fill(variances, pow(scene.targets().get(0).amplitude(), -2));
                    return SceneBound.of(variances, variances);
                };
            }
        };
        assertThat(BoundContract.of(faulty).run())
                .filteredOn(check -> !check.passed())
                .extracting(Check::rule)
                .containsExactly("falls-with-snr", "follows-the-order", "odd-setups");
    }
}
