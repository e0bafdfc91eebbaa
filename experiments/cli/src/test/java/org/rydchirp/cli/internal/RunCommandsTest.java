package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class RunCommandsTest extends AtTheCommandLine {
    @Test
    void reportKeepsTheTablesOfARunWhoseStoreIsDamaged() throws IOException {
        String good = ok("run @small.yaml --trials 40 --out @r --format csv").out();
        String trials = Files.readString(folder.resolve("r/trials.csv"));
        try (Stream<Path> files = Files.walk(folder)) {
            Path segment =
                    files.filter(file -> file.endsWith("1.bin")).findFirst().orElseThrow();
            Files.write(segment, Arrays.copyOf(Files.readAllBytes(segment), (int) Files.size(segment) / 4 + 3));
        }
        assertThat(run("report @r"))
                .matches(reply -> reply.status() == 2)
                .extracting(Reply::err)
                .asString()
                .contains("lacks 30 trials");
        Files.writeString(folder.resolve("r/store/cells.tsv"), "point\n");
        assertThat(run("report @r").err())
                .contains("cells.tsv is missing or damaged")
                .doesNotContain("--fresh");
        assertThat(folder.resolve("r/summary.csv")).hasContent(good);
        assertThat(folder.resolve("r/trials.csv")).hasContent(trials);
    }

    @Test
    @Tag("slow")
    void allOfAnEarlierRunOfSeveralPartsIsKeptAndOpens() throws IOException {
        String paper = "run paper --trials 2 --set waveform.subcarriers=1 --set waveform.frame=25.6us --out @p";
        ok(paper);
        Map<Path, byte[]> first = new HashMap<>();
        try (Stream<Path> files = Files.walk(folder.resolve("p"))) {
            for (Path file : files.filter(each -> Files.isRegularFile(each)
                            && !folder.relativize(each).toString().contains("store"))
                    .toList()) {
                first.put(file, Files.readAllBytes(file));
            }
        }
        ok(paper + " --set seed=2");
        assertThat(first)
                .containsKey(folder.resolve("p/claims.csv"))
                .allSatisfy((file, content) -> assertThat(
                                file.resolveSibling("earlier/1").resolve(file.getFileName()))
                        .hasBinaryContent(content));
        assertThat(folder.resolve("p/snr/earlier/1/summary.csv"))
                .hasContent(ok("report @p/snr/earlier/1 --format csv").out());
        assertThat(run("report @p/earlier/1").err())
                .contains("an earlier run of paper")
                .doesNotContain("--fresh");
    }

    @Test
    void aRunThatStopsEarlySaysWhere() {
        assertThat(ok("run @small.yaml --trials 2000 --precision 20% --out @r").err())
                .contains("stopped at 40 of at most 2000")
                .doesNotContain("2000 of 2000");
    }

    /** The fixture was made by the first release: the manual's two plugins in one jar, a run with one of them, and a trial of that. */
    @Test
    void aPluginACaptureAndARunOfTheFirstReleaseStillWork() throws IOException, URISyntaxException {
        Path fixture = Path.of(getClass().getResource("/format-1").toURI());
        try (Stream<Path> files = Files.walk(fixture)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve("old").resolve(fixture.relativize(file)));
            }
        }
        String plugin = " --plugins @old/plugin.jar --format csv";
        assertThat(ok("estimate @old/trial.mat --estimator nomp" + plugin).number(0, 2))
                .isCloseTo(493.69, within(0.3));
        assertThat(ok("run digitiser --trials 1 --out @d" + plugin).rows()).isNotEmpty();

        List<String> stored = List.of(
                Files.readAllLines(fixture.resolve("run/summary.csv")).get(1).split(",", -1));
        assertThat(ok("report @old/run --format csv").rows().get(0).subList(0, 9))
                .isEqualTo(stored.subList(0, 9))
                .contains("precision");
        assertThat(folder.resolve("old/run/trials.csv")).hasSameBinaryContentAs(fixture.resolve("run/trials.csv"));
        assertThat(ok("report @old/run/earlier/1 --format csv").number(0, 1)).isEqualTo(3);
        assertThat(ok("replay @old/run --trial 2 --out @again.npy --plugins @old/plugin.jar")
                        .err())
                .contains("rydchirp's own code")
                .doesNotContain("the plugin");

        ok("run @old/run/run.yaml --trials 3 --out @old/run" + plugin);
        assertThat(folder.resolve("old/run/earlier/2/range.tex")).exists();
        assertThat(ok("report @old/run/earlier/2 --format csv").rows().get(0).subList(0, 9))
                .isEqualTo(stored.subList(0, 9));
    }
}
