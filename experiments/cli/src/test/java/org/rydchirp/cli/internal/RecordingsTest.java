package org.rydchirp.cli.internal;

import static java.lang.Math.min;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From a recording to targets. */
class RecordingsTest extends AtTheCommandLine {
    @ParameterizedTest
    @CsvSource({"1, 5.0, 1.5", "2, 4.0, 2.0", "3, 7.0, -1.5", "4, 8.5, -1.0"})
    void aBentSweepGivesItsOneTarget(int number, double range, double velocity) {
        for (String flags : List.of("", " --targets auto", " --estimator coherent-ml")) {
            Reply found = ok("estimate @bent-chirp-" + number + ".npy --setup @bent-chirp.yaml --format csv" + flags);
            assertThat(found.rows()).hasSize(1);
            assertThat(found.number(0, 2)).isCloseTo(range, within(min(0.05, 3 * found.number(0, 4))));
            assertThat(found.number(0, 3)).isCloseTo(velocity, within(0.1));
            assertThat(found.err()).contains("residual well above the noise", "standard deviations are widened");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--estimator coherent-ml", "--targets auto", "--estimator range-doppler --targets auto"})
    void aLeakAndATransientHideNoReflector(String flags) {
        Reply found = ok("estimate @leakage.npy --format csv --plot @leak.png " + flags);
        assertThat(found.rows()).hasSize(2);
        for (int k = 0; k < 2; k++) {
            assertThat(found.number(k, 2)).isCloseTo(k == 0 ? 0.52 : 0.83, within(0.01));
            assertThat(found.number(k, 3)).isCloseTo(0, within(0.02));
        }
        assertThat(found.err().contains("Using coherent-ml.")).isEqualTo(!flags.contains("--estimator"));
    }

    @Test
    void eachBurstOfARecordIsEstimatedAlone() throws IOException {
        String radar = " --set receiver.model=iq --set waveform.repeats=2 --set scene.snr=40dB";
        List<String> rows = new ArrayList<>();
        for (int burst = 0; burst < 3; burst++) {
            ok("simulate @radar.yaml --out @b.csv --set scene.targets=[{range:\t" + (30 - burst) + ",velocity:\t2}]"
                    + radar);
            Files.readAllLines(folder.resolve("b.csv")).stream()
                    .skip(1)
                    .forEach(line -> rows.add(line.substring(line.indexOf(',') + 1)));
        }
        Files.write(folder.resolve("record.csv"), rows);
        Reply found =
                ok("estimate @record.csv --setup @radar.yaml --axes burst,frame,sample --plot @track.png --format csv"
                        + radar);
        assertThat(found.out())
                .startsWith("file,target,range_m,velocity_mps,range_sd_m,velocity_sd_mps,snr_db,burst\n")
                .hasLineCount(4);
        for (int burst = 0; burst < 3; burst++) {
            assertThat(found.number(burst, 2)).isCloseTo(30 - burst, within(0.05));
            assertThat(found.number(burst, 7)).isEqualTo(burst + 1);
        }
        assertThat(folder.resolve("track.png")).isNotEmptyFile();
    }
}
