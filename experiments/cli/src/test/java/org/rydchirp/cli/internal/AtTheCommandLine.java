package org.rydchirp.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives commands in a folder of sample files. */
abstract class AtTheCommandLine {
    @TempDir
    Path folder;

    record Reply(int status, String out, String err) {
        List<List<String>> rows() {
            return out.lines().skip(1).map(line -> List.of(line.split(",", -1))).toList();
        }

        double number(int row, int column) {
            return Double.parseDouble(rows().get(row).get(column));
        }
    }

    /** An @ stands for the test's folder. */
    Reply run(String line) {
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream results = new ByteArrayOutputStream();
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        try {
            System.setOut(new PrintStream(results, true, UTF_8));
            System.setErr(new PrintStream(messages, true, UTF_8));
            int status = Main.execute(Arrays.stream(line.split(" "))
                    .map(word -> word.replace("@", folder + File.separator))
                    .toArray(String[]::new));
            return new Reply(status, results.toString(UTF_8), messages.toString(UTF_8));
        } finally {
            System.setOut(out);
            System.setErr(err);
        }
    }

    Reply ok(String line) {
        Reply reply = run(line);
        assertThat(reply.status()).as(reply.err()).isZero();
        return reply;
    }

    @BeforeEach
    void copySamples() throws IOException {
        for (String name : List.of(
                "small.npy",
                "small.mat",
                "small.csv",
                "small-scope.csv",
                "small.yaml",
                "octave-text.mat",
                "with-string.mat",
                "time-units.csv",
                "radar.yaml",
                "bent-chirp-1.npy",
                "bent-chirp-2.npy",
                "bent-chirp-3.npy",
                "bent-chirp-4.npy",
                "bent-chirp.yaml",
                "leakage.npy",
                "leakage.yaml")) {
            try (InputStream in = getClass().getResourceAsStream("/" + name)) {
                Files.copy(in, folder.resolve(name));
            }
        }
    }
}
