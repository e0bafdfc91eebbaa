package org.rydchirp.estimation.likelihood;

import static java.lang.Math.abs;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.tones.OmpProvider;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/** A standard deviation covers the error, or comes with a warning; an easy case is tight and quiet. */
class HonestUncertaintyTest {
    private static final class Count {
        int captures;
        int warned;
        int quiet;
        int covered;
        final List<Double> overBound = new ArrayList<>();
    }

    private static Count count(
            EstimatorProvider provider, Setup setup, int trials, Function<UniformRandomProvider, Scene> scenes) {
        Estimator estimator = provider.create(setup);
        Simulator simulator = Simulator.of(setup);
        Function<Scene, SceneBound> bound = Bounds.EXACT.prepare(setup);
        Count count = new Count();
        for (; count.captures < trials; count.captures++) {
            UniformRandomProvider random = TrialRandom.of(1, count.captures).stream("all");
            Scene scene = scenes.apply(random);
            Estimates found = estimator.estimate(simulator.measure(scene, random));
            if (found.warnings().stream().anyMatch(warning -> warning.contains("standard deviation"))) {
                count.warned++;
                continue;
            }
            for (int k = 0; k < found.targets().size(); k++) {
                Estimate estimate = found.targets().get(k);
                count.quiet++;
                count.covered += abs(estimate.range() - scene.targets().get(k).range())
                                < 2 * estimate.rangeSd().orElseThrow()
                        ? 1
                        : 0;
                count.overBound.add(
                        estimate.rangeSd().orElseThrow() / bound.apply(scene).rangeSd(k));
            }
        }
        Collections.sort(count.overBound);
        return count;
    }

    private static Setup shortFrames(int subcarriers, double... rates) {
        return Setup.defaults()
                .withWaveform(Waveform.defaults()
                        .withRates(rates)
                        .withSubcarriers(subcarriers)
                        .withFrameDuration(25.6e-6))
                .withTargetCount(1);
    }

    @Test
    void framesInWhichTheAtomHardlyRespondsBringAWarning() {
        Setup setup = shortFrames(1, 1.075e11, 1.685e11, 4.589e12, 4.65e12);
        assertThat(count(new JointMlProvider(), setup, 100, random -> Scene.random(1, setup.region(), 30, 0, random))
                        .warned)
                .isGreaterThanOrEqualTo(97);
    }

    @Test
    void targetsWhoseTonesCollideAreCoveredOrWarnedOf() {
        for (EstimatorProvider provider : List.of(new JointMlProvider(), new OmpProvider())) {
            Count count = count(
                    provider,
                    Setup.defaults().withTargetCount(2),
                    20,
                    random -> Scene.of(
                            Target.of(444, 124).withSnr(20).withPhase(6 * random.nextDouble()),
                            Target.of(446, 124).withSnr(20)));
            assertThat(count.quiet - count.covered).as(provider.id()).isLessThanOrEqualTo(2);
        }
    }

    @Test
    void anEasyCaseIsTightAndQuiet() {
        Setup setup = shortFrames(2, 1e12, 1.7e12, 2.4e12, 3.1e12, 3.8e12, 4.5e12);
        Count count =
                count(new JointMlProvider(), setup, 300, random -> Scene.random(1, setup.region(), 25, 0, random));
        assertThat(count.warned).isLessThanOrEqualTo(3);
        assertThat(count.covered).isBetween(275, 295);
        assertThat(count.overBound.get(count.quiet / 2)).isBetween(0.95, 1.1);
    }
}
