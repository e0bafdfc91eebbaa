package org.rydchirp.captures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** The files under {@code formats} were written by NumPy and SciPy, and hold (1 − 2j) times the numbers from 1 to 16, in the shape [2, 2, 4]. */
class LaboratoryFilesTest {
    private static final Waveform WAVEFORM = Waveform.defaults()
            .withRates(1, -1)
            .withSubcarriers(1)
            .withSampleInterval(1e-3)
            .withFrameDuration(4e-3)
            .withGuard(2e-3);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final CaptureReader reader = CaptureReader.of(warnings::add);

    private static Setup setup(FrontEnds frontEnd, int antennas) {
        return Setup.of(Receiver.defaults().withFrontEnd(frontEnd.withAntennas(antennas)), WAVEFORM);
    }

    private Path sample(String name) throws URISyntaxException {
        return Path.of(getClass().getResource("/formats/" + name).toURI());
    }

    private static void assertCounts(Capture capture, int factor) {
        for (int i = 0; i < 16; i++) {
            assertThat(capture.trace(i / 8, i / 4 % 2 * 2)[i % 4]).isEqualTo(factor * (i + 1));
            assertThat(capture.trace(i / 8, i / 4 % 2 * 2 + 1)[i % 4]).isEqualTo(-2 * factor * (i + 1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"complex.npy", "arrays.npz", "struct.mat"})
    void aComplexArrayGivesTwoChannelsPerAntennaAndIsWrittenBack(String name) throws URISyntaxException, IOException {
        Setup setup = setup(FrontEnds.IQ, 2);
        Capture capture = reader.readBursts(sample(name), setup).get(0);
        assertCounts(capture, 1);
        for (String copy : List.of("c.npy", "c.mat", "c.csv")) {
            CaptureWriter.write(folder.resolve(copy), capture, setup);
            assertCounts(reader.readBursts(folder.resolve(copy), setup).get(0), 1);
        }
        assertThat(reader.withConjugate().readBursts(sample(name), setup).get(0).trace(0, 1))
                .containsExactly(2, 4, 6, 8);
        assertThatThrownBy(() -> reader.readBursts(sample(name), setup(FrontEnds.FLAT, 2)))
                .hasMessageContaining("receiver.model=iq");
    }

    @Test
    void variablesAreFoundByTheirPaths() throws URISyntaxException, IOException {
        assertCounts(
                reader.withVariable("scan/inner.z")
                        .readBursts(sample("struct.mat"), setup(FrontEnds.IQ, 2))
                        .get(0),
                1);
        assertThat(reader.readBursts(sample("v4.mat"), setup(FrontEnds.IQ, 1))
                        .get(0)
                        .trace(1, 1))
                .containsExactly(-18, -20, -22, -24);
        try (WritableHdfFile hdf = HdfFile.write(folder.resolve("plain.h5"))) {
            hdf.putGroup("scan").putDataset("volts", new short[][] {{1, 2, 3, 4}, {5, 6, 7, -8}});
            hdf.putDataset("other", new double[2][4]);
        }
        assertThat(reader.withVariable("/scan/volts")
                        .read(folder.resolve("plain.h5"), WAVEFORM)
                        .trace(1, 0))
                .containsExactly(5, 6, 7, -8);
        Path octave = Files.writeString(
                folder.resolve("o.mat"),
                "# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 1\n# name: z\n# type: complex matrix\n# rows: 2\n# columns: 4\n (1,2) (3,4) (5,6) (7,8)\n (0,1) (0,2) (0,3) (0,4)\n");
        assertThat(reader.withVariable("s.z")
                        .readBursts(octave, setup(FrontEnds.IQ, 1))
                        .get(0)
                        .trace(0, 1))
                .containsExactly(2, 4, 6, 8);
    }

    @Test
    void axesMayBeInAnyOrder() throws URISyntaxException {
        List<Capture> bursts = reader.withAxes(List.of("sample", "frame", "burst", "antenna"))
                .readBursts(sample("bursts.npy"), setup(FrontEnds.IQ, 2));
        assertThat(bursts).hasSize(3);
        assertCounts(bursts.get(2), 5);
        assertThatThrownBy(() -> reader.readBursts(sample("bursts.npy"), setup(FrontEnds.IQ, 2)))
                .hasMessageContaining("--axes");
    }

    @Test
    void aTriggerChannelCutsAWavOrATextIntoBursts() throws IOException {
        ByteBuffer wav = ByteBuffer.allocate(44 + 4 * 32).order(ByteOrder.LITTLE_ENDIAN);
        wav.put("RIFF".getBytes(UTF_8))
                .putInt(164)
                .put("WAVEfmt ".getBytes(UTF_8))
                .putInt(16)
                .putShort((short) 1)
                .putShort((short) 2)
                .putInt(1000)
                .putInt(4000)
                .putShort((short) 4)
                .putShort((short) 16)
                .put("data".getBytes(UTF_8))
                .putInt(128);
        StringBuilder text = new StringBuilder("index,beat,trigger\n");
        for (int s = 0; s < 32; s++) {
            // High at the start, and rising at samples 8 and 20.
            int trigger = (s + 4) / 6 % 2 == 0 ? 9000 : -9000;
            wav.putShort((short) (256 * s)).putShort((short) trigger);
            text.append(s + "," + s / 128.0 + "," + trigger + "\n");
        }
        for (Path file : List.of(
                Files.write(folder.resolve("a.wav"), wav.array()), Files.writeString(folder.resolve("a.csv"), text))) {
            assertThat(reader.withSync("2").readBursts(file, setup(FrontEnds.FLAT, 1)))
                    .extracting(burst -> List.of(128 * burst.trace(0, 0)[0], 128 * burst.trace(1, 0)[0]))
                    .containsExactly(List.of(8.0, 14.0), List.of(20.0, 26.0));
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void sigmfIsReadByEitherName() throws IOException {
        Files.writeString(
                folder.resolve("r.sigmf-meta"),
                "{\n\t\"global\": {\"core:datatype\": \"ci16_be\", \"core:sample_rate\": 1e3}}");
        ByteBuffer data = ByteBuffer.allocate(32);
        IntStream.range(0, 16).forEach(i -> data.putShort((short) -i));
        Files.write(folder.resolve("r.sigmf-data"), data.array());
        assertThat(reader.readBursts(folder.resolve("r.sigmf-meta"), setup(FrontEnds.IQ, 1))
                        .get(0)
                        .trace(1, 1))
                .containsExactly(-9, -11, -13, -15);
        assertThat(reader.inspect(folder.resolve("r.sigmf-data")).channels())
                .hasSize(2)
                .allMatch(channel -> channel.interval() == 1e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"complex.npy", "arrays.npz", "struct.mat", "v4.mat"})
    void aDamagedFileGivesAResultOrARefusal(String name) throws URISyntaxException, IOException {
        Damage.assertSurvived(Files.readAllBytes(sample(name)), folder.resolve("damaged"), WAVEFORM, 150);
    }
}
