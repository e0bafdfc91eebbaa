package org.rydchirp.estimation.association;

import static java.lang.Math.abs;
import static java.lang.Math.pow;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.Motion;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.Waveform;

class AssociationTest {
    /** The first target's beat is negative in the slow frames, and no two tones of a frame merge. */
    private static final List<Target> TARGETS = List.of(Target.of(20, 290), Target.of(700, 60), Target.of(990, 55));

    private static Tones exactTones(Setup setup, List<Target> targets) {
        double[][][] beats =
                new double[setup.waveform().frames()][setup.waveform().subcarriers()][];
        for (int p = 0; p < beats.length; p++) {
            int frame = p;
            Arrays.fill(
                    beats[p],
                    targets.stream()
                            .mapToDouble(target -> abs(setup.beat(frame, target)))
                            .toArray());
        }
        return Tones.of(beats).asResolved();
    }

    private static void assertFinds(List<Estimate> estimates, List<Target> targets) {
        assertThat(Estimates.of(estimates).targets()).zipSatisfy(targets, (estimate, target) -> {
            assertThat(estimate.range()).isCloseTo(target.range(), within(1e-6));
            assertThat(estimate.velocity()).isCloseTo(target.velocity(), within(1e-5));
        });
    }

    @ParameterizedTest
    @CsvSource({"MC_ED,FROZEN", "MC_UD,MOVING", "MC_SYM,MOVING"})
    void consensusRecoversNegativeBeats(Schedules schedule, Motion motion) {
        Setup setup = Setup.of(Receiver.defaults(), Waveform.defaults().withSchedule(schedule, 16))
                .withMotion(motion);
        assertFinds(Association.consensus(setup, exactTones(setup, TARGETS), 3), TARGETS);
    }

    @Test
    void rankWorksOnlyWhileBeatsArePositiveAndInOrder() {
        Setup setup = Setup.defaults();
        List<Target> easy = List.of(Target.of(400, 60), Target.of(900, 70));
        assertFinds(Association.rank(setup, exactTones(setup, easy), 2), easy);
        assertThat(Estimates.of(Association.rank(setup, exactTones(setup, TARGETS), 3))
                        .targets()
                        .get(0)
                        .velocity())
                .isLessThan(200);
    }

    @Test
    void tonesThatMergeAtTheirMidpointAreCorrectedFor() {
        Setup setup = Setup.defaults();
        // These two lie within half a cell in the eight slow frames, and over two cells apart in the fast ones.
        Scene scene = Scene.of(Target.of(500, 100), Target.of(503, 100));
        double[][][] beats = new double[16][1][];
        for (int p = 0; p < beats.length; p++) {
            double near = setup.beat(p, scene.targets().get(0));
            double far = setup.beat(p, scene.targets().get(1));
            beats[p][0] = p < 8 ? new double[] {abs(near + far) / 2} : new double[] {near, far};
        }
        Tones tones = Tones.of(beats);
        assertThat(velocityError(setup, tones, scene)).isLessThan(velocityError(setup, tones.asResolved(), scene));
    }

    @Test
    void closeTonesThatWereBothFoundAreLeftWhereTheyAre() {
        Setup setup = Setup.defaults();
        Scene scene = Scene.of(Target.of(500, 100), Target.of(503, 100));
        double[][][] beats = IntStream.range(0, 16)
                .mapToObj(
                        p -> new double[][] {exactTones(setup, scene.targets()).beats(p, 0)})
                .toArray(double[][][]::new);
        Setup single = setup.withWaveform(setup.waveform().withSubcarriers(1));
        assertThat(velocityError(single, Tones.of(beats), scene))
                .isEqualTo(velocityError(single, Tones.of(beats).asResolved(), scene));
    }

    private static double velocityError(Setup setup, Tones tones, Scene scene) {
        List<Estimate> truth = scene.targets().stream()
                .map(target -> Estimate.of(target.range(), target.velocity()))
                .toList();
        List<Estimate> fitted = Association.startingAt(setup, tones, truth);
        return IntStream.range(0, truth.size())
                .mapToDouble(k -> pow(fitted.get(k).velocity() - truth.get(k).velocity(), 2))
                .sum();
    }

    @Test
    void aStartWithoutTonesIsLeftOutRatherThanEchoed() {
        Setup setup = Setup.defaults();
        List<Estimate> starts = List.of(Estimate.of(700.1, 61), Estimate.of(300, -400));
        assertFinds(
                Association.startingAt(setup, exactTones(setup, List.of(TARGETS.get(1))), starts),
                List.of(TARGETS.get(1)));
    }
}
