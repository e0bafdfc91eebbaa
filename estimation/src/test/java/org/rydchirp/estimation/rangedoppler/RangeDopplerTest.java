package org.rydchirp.estimation.rangedoppler;

import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.estimation.contract.Check;
import org.rydchirp.estimation.contract.Contract;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

class RangeDopplerTest {
    @Test
    void itKeepsTheContract() {
        assertThat(Contract.of(new RangeDopplerProvider()).run()).allMatch(Check::passed);
    }

    /** A Hann window costs a factor of about 1.5 in a tone's frequency. */
    @Test
    void onAnAtomItIsNearItsBoundAndItsStandardDeviationsAreTrue() {
        Setup setup = Setup.defaults()
                .withWaveform(Waveform.defaults()
                        .withSchedule(Schedules.MC_UD, 8)
                        .withSubcarriers(2)
                        .withFrameDuration(25.6e-6))
                .withTargetCount(1);
        Estimator estimator = new RangeDopplerProvider().create(setup);
        Estimator counting = new RangeDopplerProvider().create(setup.withUnknownTargetCount());
        double overBound = 0;
        double overOwn = 0;
        for (int trial = 0; trial < 100; trial++) {
            UniformRandomProvider random = TrialRandom.of(1, trial).stream("all");
            Scene scene = Scene.random(1, setup.region(), 25, 0, random);
            Estimate found = estimator
                    .estimate(Simulator.of(setup).measure(scene, random))
                    .targets()
                    .get(0);
            double error = found.range() - scene.targets().get(0).range();
            overBound += pow(error / Bounds.EXACT.evaluate(setup, scene).rangeSd(0), 2) / 100;
            overOwn += pow(error / found.rangeSd().orElseThrow(), 2) / 100;
            assertThat(found.snr().orElseThrow()).isCloseTo(25, within(3.0));
            assertThat(counting.estimate(Simulator.of(setup).measure(Scene.of(), random))
                            .targets())
                    .isEmpty();
        }
        assertThat(sqrt(overBound)).isBetween(1.0, 1.9);
        assertThat(sqrt(overOwn)).isBetween(0.7, 1.3);
    }
}
