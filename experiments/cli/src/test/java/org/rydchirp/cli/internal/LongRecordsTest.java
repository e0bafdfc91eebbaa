package org.rydchirp.cli.internal;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only the command can know of a capture: its other bursts, its backgrounds, and what its setup leaves open. */
class LongRecordsTest extends AtTheCommandLine {
    private static final double C = 299_792_458;
    private static final int SAMPLES = 200;
    private static final double FRAME = 0.02;
    private static final String RADAR = """
            receiver: {model: flat, carrier: 2.4 GHz, bandwidth: 5 kHz, reference-distance: 0}
            waveform: {rates: [5 MHz/ms, -5 MHz/ms], subcarriers: 1, frame: 20 ms, guard: 0, sample-interval: 100 us}
            search: {range: [5 m, 40 m], velocity: [-3 m/s, 3 m/s], targets: 1}
            """;

    /** Triangles of a 2.4 GHz radar, from the textbook beat. Each echo is {range, velocity, amplitude}, and may change from one triangle to the next. */
    private String estimateTrack(IntFunction<double[][]> echoes) throws IOException {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>();
        for (int p = 0; p < 32; p++) {
            for (int s = 0; s < SAMPLES; s++) {
                double t = s * FRAME / SAMPLES;
                double frequency = 2.4e9 + (p % 2 == 0 ? 5e9 : -5e9) * (t - FRAME / 2);
                double volts = 0.05 * random.nextGaussian();
                for (double[] echo : echoes.apply(p / 2)) {
                    volts += echo[2] * cos(4 * PI * frequency * (echo[0] - echo[1] * (p * FRAME + t)) / C);
                }
                rows.add(Double.toString(volts));
            }
        }
        Files.write(folder.resolve("track.csv"), rows);
        Files.writeString(folder.resolve("track.yaml"), RADAR);
        return "estimate @track.csv --axes burst,frame,sample --format csv";
    }

    /** At 1.7 m/s the phase is nearly the same in every triangle, so the mean of a few of them would hold the target. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void clutterIsTakenFromTheBurstsAround(int repeats) throws IOException {
        String command =
                estimateTrack(i -> new double[][] {{20, 1.76, 1}, {19, 0, 3}}) + " --set waveform.repeats=" + repeats;
        Reply found = ok(command + " --set search.clutter=remove");
        assertThat(found.rows()).hasSize(16 / repeats);
        for (int burst = 0; burst < found.rows().size(); burst++) {
            assertThat(found.number(burst, 3)).isCloseTo(1.76, within(0.15));
            assertThat(found.number(burst, 2)).isCloseTo(20 - 1.76 * 2 * FRAME * repeats * (burst + 0.5), within(0.25));
        }
    }

    @Test
    void aStillEchoUnderAMovingOneIsNamed() throws IOException {
        assertThat(ok(estimateTrack(i -> new double[][] {{20, 1.2, 1}, {20.2, 0, 0.8}}))
                        .err())
                .contains("a still echo", "search.clutter: remove");
        assertThat(ok(estimateTrack(i -> new double[][] {{20, 1.2, 1}})).err()).doesNotContain("a still echo", "jump");
    }

    @Test
    void velocitiesThatJumpFromBurstToBurstAreNamed() throws IOException {
        assertThat(ok(estimateTrack(i -> new double[][] {{20, i % 3 - 1, 1}})).err())
                .contains("jump by far more", "waveform.repeats");
    }

    @Test
    void aFewWrongBurstsAreNamedAndOneChangeOfSpeedIsNot() throws IOException {
        assertThat(ok(estimateTrack(i -> new double[][] {{20, i == 9 ? -1 : 1.2, 1}}))
                        .err())
                .contains("jump by far more");
        assertThat(ok(estimateTrack(i -> new double[][] {{20, i < 9 ? 0.4 : 1.2, 1}}))
                        .err())
                .doesNotContain("jump");
    }

    @Test
    void oneFrameOfARateHasNoClutterToRemove() {
        ok("simulate @radar.yaml --out @one.npy");
        assertThat(run("estimate @one.npy --set search.clutter=remove").err())
                .contains("only one frame", "several bursts");
    }

    @Test
    void aDamagedBackgroundIsNamedItself() throws IOException {
        ok("simulate @radar.yaml --out @a.npy");
        ok("simulate @radar.yaml --out @b.npy --set scene.targets=0");
        byte[] bytes = Files.readAllBytes(folder.resolve("b.npy"));
        Arrays.fill(bytes, bytes.length - 800, bytes.length - 320, (byte) 0);
        Files.write(folder.resolve("b.npy"), bytes);
        assertThat(ok("estimate @a.npy --background @b.npy --set search.clutter=remove")
                        .err())
                .contains("b.npy: This background spoils", "gap: 60 samples");
    }

    @Test
    void severalBackgroundsAreAveraged() {
        ok("simulate @small.yaml --out @a.npy --set scene.targets=1 --set scene.snr=30dB");
        StringBuilder flags = new StringBuilder();
        for (int i = 1; i <= 4; i++) {
            ok("simulate @small.yaml --out @b" + i + ".npy --set scene.targets=0 --set seed=" + (100 + i));
            flags.append(" --background @b").append(i).append(".npy");
        }
        double alone = ok("estimate @a.npy --format csv").number(0, 4);
        Reply four = ok("estimate @a.npy --format csv" + flags);
        assertThat(four.rows()).hasSize(1);
        assertThat(four.err()).doesNotContain("warning");
        assertThat(four.number(0, 4) / alone).isCloseTo(sqrt(1 + 1 / 4.0), within(0.08));
        assertThat(ok("estimate @a.npy --format csv --background @b1.npy").number(0, 4) / alone)
                .isCloseTo(sqrt(2), within(0.12));
    }

    /** The sweep runs from 77 to 80.072 GHz, so its middle is at 78.536 GHz. */
    @Test
    void aWideSweepSaysWhichFrequencyTheCarrierIs() throws IOException {
        Files.writeString(folder.resolve("wide.yaml"), """
                receiver: {model: iq, carrier: 77 GHz, bandwidth: 5 MHz, reference-distance: 0}
                waveform: {rates: [60 MHz/us], repeats: 16, subcarriers: 1, frame: 51.2 us, guard: 48.8 us, sample-interval: 0.4 us}
                scene: {targets: [{range: 4 m, velocity: 8 m/s}], range: [1 m, 6 m], velocity: [-9 m/s, 9 m/s], motion: moving, snr: 40 dB}
                """);
        ok("simulate @wide.yaml --out @w.npy");
        assertThat(ok("estimate @w.npy").err()).contains("frequency at the start", "0.16 m/s");
        Reply frozen = ok("estimate @w.npy --set scene.motion=frozen");
        assertThat(frozen.err()).contains("frequency at the middle", "give 78.536 GHz");
        assertThat(ok("estimate @w.npy --format csv --set scene.motion=frozen --set receiver.carrier=78.536GHz")
                        .number(0, 3))
                .isCloseTo(8, within(0.02));
        ok("simulate @wide.yaml --out @still.npy --set scene.targets=[{range:\t4,velocity:\t0}]");
        assertThat(ok("estimate @still.npy").err()).doesNotContain("carrier");
    }

    @Test
    void theAnswerOfAScriptIsCheckedToo() throws IOException {
        Files.writeString(folder.resolve("guess.py"), "def estimate(m):\n    return []\n");
        ok("simulate @small.yaml --out @a.npy --set receiver.density=4.5e16");
        Reply found = run("estimate @a.npy --setup @small.yaml --plugins @guess.py --estimator guess");
        assumeTrue(found.status() == 0 || System.getProperty("full") != null, "Python with NumPy is missing");
        assertThat(found.err()).contains("no target was found cannot be trusted", "bias");
    }
}
