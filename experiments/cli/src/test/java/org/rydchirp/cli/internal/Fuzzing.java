package org.rydchirp.cli.internal;

import static java.lang.Math.floorMod;
import static java.lang.Math.min;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;
import org.rydchirp.captures.CaptureException;
import org.rydchirp.captures.CaptureReader;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Quantities;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.tasks.Scores;
import org.rydchirp.physics.internal.support.TextDecoding;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Targets for Jazzer, one for each parser. Any input must give a result or a refusal, and any other exception is a finding. */
public final class Fuzzing {
    private static final Waveform WAVEFORM =
            Waveform.defaults().withRates(1, 2).withSubcarriers(1).withFrameDuration(0.2e-6);
    private static final Setup COMPLEX = Setup.of(Receiver.defaults().withFrontEnd(FrontEnds.IQ), WAVEFORM);
    private static final Catalog CATALOG = Catalog.installed();
    private static final Path FOLDER = temporaryFolder();

    private Fuzzing() {}

    private static Path temporaryFolder() {
        try {
            return Files.createTempDirectory(Path.of("target"), "fuzz");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void orRefused(Supplier<?> work) {
        try {
            requireNonNull(work.get());
        } catch (BadInputException | CaptureException e) {
            requireNonNull(e.getMessage());
        }
    }

    private static void capture(byte[] bytes) throws IOException {
        Path file = Files.write(FOLDER.resolve("capture"), bytes);
        CaptureReader reader = CaptureReader.of(warning -> {});
        orRefused(() -> reader.inspect(file));
        orRefused(() -> reader.read(file, WAVEFORM));
        orRefused(() -> reader.withSync("2")
                .withAxes(List.of("burst", "frame", "sample"))
                .readBursts(file, COMPLEX)
                .get(0));
        orRefused(() -> reader.readBursts(file, COMPLEX).get(0));
    }

    /** Tables in text, Octave's text, and tables of estimates. */
    public static final class Text {
        private Text() {}

        public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
            capture(bytes);
            orRefused(() -> {
                try {
                    return Scores.of(FOLDER.resolve("capture"), null, UnaryOperator.identity(), CATALOG, warning -> {});
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }

    /** A .npy file; an input that lacks the signature gets it. */
    public static final class Npy {
        private Npy() {}

        public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
            String content = new String(bytes, ISO_8859_1);
            capture((content.startsWith("\223NUMPY") ? content : "\223NUMPY" + content).getBytes(ISO_8859_1));
        }
    }

    /** A quantity, alone and in a definition. A definition that is accepted must be written so that it reads back the same. */
    public static final class Quantity {
        private Quantity() {}

        public static void fuzzerTestOneInput(byte[] bytes) {
            String text = TextDecoding.decode(bytes);
            orRefused(() -> Quantities.time("t", text));
            orRefused(() -> Quantities.chirpRate("r", text));
            orRefused(() -> Quantities.share("s", text));
            orRefused(() -> Definition.defaults().with("receiver.vapour", text));
            String yaml;
            try {
                yaml = Definition.parse(text, "d").toYaml();
            } catch (BadInputException e) {
                return;
            }
            assertThat(Definition.parse(yaml, "again").toYaml()).isEqualTo(yaml);
        }
    }

    /** One file of a run's folder, which the first byte picks. A record gets its right checksum, so that it is decoded. */
    public static final class Store {
        private static final List<String> FILES =
                List.of("store/ab/1.bin", "store/ab/2.bin", "store/cells.tsv", "summary.csv", "store/warnings.txt");

        private Store() {}

        public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
            Path run = FOLDER.resolve("run");
            Files.createDirectories(run.resolve("store/ab"));
            for (String name : FILES) {
                Files.deleteIfExists(run.resolve(name));
            }
            Files.writeString(run.resolve("run.yaml"), "provenance: {format: 1, metrics: m, precision: 0.5}");
            Files.writeString(run.resolve("store/cells.tsv"), "\n1\t100\tab\texact\tfalse\tomp\n");
            int which = bytes.length == 0 ? 0 : floorMod(bytes[0], FILES.size());
            byte[] content = Arrays.copyOfRange(bytes, min(1, bytes.length), bytes.length);
            CRC32 checksum = new CRC32();
            checksum.update(content);
            Files.write(
                    run.resolve(FILES.get(which)),
                    which > 0
                            ? content
                            : ByteBuffer.allocate(8 + content.length)
                                    .putInt(content.length)
                                    .putInt((int) checksum.getValue())
                                    .put(content)
                                    .array());
            orRefused(() -> {
                Results results = Run.open(run, CATALOG);
                return results.summaryTable().toCsv() + results.worstTrials().toText() + results.figures();
            });
        }
    }
}
