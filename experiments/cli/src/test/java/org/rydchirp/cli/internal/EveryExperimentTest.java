package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.results.Results;

/** Runs and reopens whatever is installed, so that a new experiment cannot be forgotten. */
@Tag("slow")
class EveryExperimentTest extends AtTheCommandLine {
    private static final String SMALL = " --trials 1 --set waveform.subcarriers=2 --set waveform.frame=12.8us";

    /** Atoms at rest make kernels in a moment. */
    private static final Map<String, String> CHEAPER = Map.of("one-cell", " --set receiver.vapour=0");

    static Stream<String> installed() {
        return Catalog.installed().experiments().stream().map(Experiment::name);
    }

    private Map<Path, String> published() throws IOException {
        Map<Path, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder.resolve("r"))) {
            for (Path file : files.filter(each -> each.toString().matches(".*\\.(csv|tex|html|yaml)"))
                    .toList()) {
                texts.put(file, Files.readString(file));
            }
        }
        return texts;
    }

    @ParameterizedTest
    @MethodSource("installed")
    void runsAndReopensAsItWas(String name) throws IOException {
        String printed = ok("run " + name + SMALL + CHEAPER.getOrDefault(name, "") + " --out @r")
                .out();
        assertThat(printed).isNotBlank().doesNotContain("NaN", "Infinity", "need the whole run");
        Map<Path, String> written = published();
        assertThat(ok("report @r").out()).isEqualTo(printed);
        assertThat(published()).isEqualTo(written);

        Results results = Run.open(folder.resolve("r"), Catalog.installed());
        assertThat(results.isPartial()).isFalse();
        if (name.equals("real-atom")) {
            assertThat(folder.resolve("r/optimised/summary.csv")).content().contains("joint-ml");
        }
        for (Results part : results.parts()) {
            ok("report @r/" + part.name());
            if (!part.summaries().isEmpty()) {
                ok("replay @r/" + part.name() + " --trial 1 --out @trial.npy");
            }
        }
        assertThat(published()).isEqualTo(written);
    }
}
