package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;

/** For tests of scripts. Those of a language that is not installed are skipped, unless the build is a full one. */
abstract class WithScripts extends AtTheCommandLine {
    static final String PYTHON = System.getenv().getOrDefault("PYTHON", "python3");
    static final String SMALL =
            "{waveform: {schedule: mc-ud, frames: 3, subcarriers: 2, frame: 12.8 us}, scene: {targets: 1}, trials: 3, estimators: [s]}";

    static void require(String command) throws IOException, InterruptedException {
        boolean works = new ProcessBuilder("sh", "-c", command)
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor()
                == 0;
        org.junit.jupiter.api.Assumptions.assumeTrue(works || System.getProperty("full") != null, command + " fails");
    }

    /** Writes a script and a small definition, and gives the flags that name the script. */
    String script(String name, String text) throws IOException, InterruptedException {
        require(name.endsWith(".m") ? "command -v octave-cli" : PYTHON + " -c 'import numpy'");
        Files.writeString(folder.resolve(name), text);
        Files.writeString(folder.resolve("d.yaml"), SMALL);
        return " --plugins @" + name + " --python " + PYTHON;
    }

    List<String> column(String file, String name) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve(file));
        int index = List.of(lines.get(0).split(",", -1)).indexOf(name);
        return lines.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
    }

    @org.junit.jupiter.api.AfterEach
    void noInterpreterIsLeft() {
        assertThat(ProcessHandle.current().descendants()).isEmpty();
    }
}
