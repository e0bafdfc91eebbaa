package org.rydchirp.captures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** The files under {@code hdf5} were written by h5py and Octave, with the script beside them. */
class Hdf5Test {
    private static final Waveform WAVEFORM =
            Waveform.defaults().withRates(1, 2).withSubcarriers(3).withFrameDuration(0.2e-6);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final CaptureReader reader = CaptureReader.of(warnings::add);

    private static Path sample(String name) throws URISyntaxException {
        return Path.of(Hdf5Test.class.getResource("/hdf5").toURI()).resolve(name);
    }

    static List<String> good() throws IOException, URISyntaxException {
        try (Stream<Path> files = Files.list(sample(""))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith("good-"))
                    .sorted()
                    .toList();
        }
    }

    private static void assertCounts(Capture capture) {
        for (int i = 0; i < 24; i++) {
            assertThat(capture.trace(i / 12, i / 4 % 3)[i % 4]).isCloseTo(i + 1, within(1e-12));
        }
    }

    @ParameterizedTest
    @MethodSource("good")
    void everyLayoutIndexFilterAndLinkIsRead(String name) throws URISyntaxException {
        assertCounts(reader.read(sample(name), WAVEFORM));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"old", "latest", "native", "swapped"})
    void complexNumbersAreReadInEveryForm(String form) throws URISyntaxException {
        Setup setup =
                Setup.of(Receiver.defaults().withFrontEnd(FrontEnds.IQ.withAntennas(3)), WAVEFORM.withSubcarriers(1));
        Capture capture =
                reader.readBursts(sample("complex-" + form + ".h5"), setup).get(0);
        assertThat(capture.trace(1, 2)).containsExactly(17, 18, 19, 20);
        assertThat(capture.trace(1, 3)).containsExactly(-34, -36, -38, -40);
    }

    @ParameterizedTest
    @CsvSource({
        "half-nan, 'NaN at index [0, 0, 0]'",
        "never-written, 29999996 of its 30000000 values were never written",
        "scale-offset, not read: the filter scale-offset",
        "virtual, not read: a virtual dataset",
        "dangling-link, 'link to /gone, which does not exist'",
        "circular-link, leads in a circle",
        "missing-file, 'gone.h5, which is missing'"
    })
    void whatCannotBeReadIsRefusedByItsCauseAndNoOtherArrayIsTaken(String name, String cause)
            throws URISyntaxException {
        Path file = sample(name + ".h5");
        assertThatThrownBy(() -> {
                    reader.inspect(file);
                    reader.read(file, WAVEFORM);
                })
                .hasMessageContaining(cause)
                .hasMessageNotContaining("damaged");
    }

    @Test
    void unwrittenChunksHaveTheFillValueAndAreNamed() throws URISyntaxException {
        Capture capture = reader.read(sample("half-seven.h5"), WAVEFORM);
        assertThat(capture.trace(0, 2)).containsOnly(7);
        assertThat(capture.trace(1, 0)).containsExactly(13, 14, 15, 16);
        assertThat(warnings).singleElement().asString().contains("12 of its 24 values were never written");
    }

    @Test
    void anArrayThatWasNotAskedForIsNamed() throws URISyntaxException {
        assertCounts(reader.withVariable("up/up/alias").read(sample("other-name.h5"), WAVEFORM));
        assertThat(warnings).isEmpty();
        assertCounts(reader.read(sample("other-name.h5"), WAVEFORM));
        assertThat(warnings).singleElement().asString().contains("data [2, 3, 4] is read");
    }

    @ParameterizedTest
    @ValueSource(strings = {"scan.volts", "scan/value/volts/value"})
    void octavesVariablesGoByTheirNamesOrTheirPathsAndKeepTheirAxes(String name) throws URISyntaxException {
        assertCounts(reader.withVariable(name)
                .withAxes(List.of("frame", "antenna", "sample"))
                .read(sample("octave-struct.h5"), WAVEFORM));
    }

    @ParameterizedTest
    @MethodSource("good")
    void aFileThatIsCutAnywhereIsRefusedAsSuch(String name) throws IOException, URISyntaxException {
        byte[] whole = Files.readAllBytes(sample(name));
        int least = name.contains("user-block") ? 2056 : 8;
        for (int length : new Random(1).ints(10, least, whole.length).toArray()) {
            Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> reader.inspect(cut)).hasMessageContaining("is cut off");
        }
    }

    @ParameterizedTest
    @MethodSource("good")
    void aDamagedFileGivesAResultOrARefusal(String name) throws IOException, URISyntaxException {
        Damage.assertSurvived(Files.readAllBytes(sample(name)), folder.resolve("damaged"), WAVEFORM, 100);
    }

    /** These have a checksum on every header, index and chunk. */
    @ParameterizedTest
    @ValueSource(strings = {"good-latest.h5", "good-last-axis-unlimited.h5", "good-two-axes-unlimited.h5"})
    void noDamageGetsPastChecksums(String name) throws IOException, URISyntaxException {
        Damage.assertNeverMisread(Files.readAllBytes(sample(name)), folder.resolve("damaged"), WAVEFORM);
    }
}
