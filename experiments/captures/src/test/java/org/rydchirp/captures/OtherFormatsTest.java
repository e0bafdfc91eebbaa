package org.rydchirp.captures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Waveform;

/** A file is read right, or refused by its true cause. */
class OtherFormatsTest {
    private static final Waveform WAVEFORM =
            Waveform.defaults().withRates(1, 2).withSubcarriers(1).withFrameDuration(0.2e-6);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final CaptureReader reader = CaptureReader.of(warnings::add);

    private Path file(String content) throws IOException {
        return Files.writeString(folder.resolve("capture"), content, ISO_8859_1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "matrix\n# ndims: 3\n 2 1 4\n 1\n 5\n 2\n 6\n 3\n 7\n 4\n 8\n",
                "global float matrix\n# rows: 2\n# columns: 4\n 1 2 3 4\n 5 6 7 8\n",
                "int16 matrix\n# ndims: 2\n 4 2\n 1\n 2\n 3\n 4\n 5\n 6\n 7\n 8\n"
            })
    void octavesTextIsReadInItsOwnOrderPastOtherVariables(String variable) throws IOException {
        String struct =
                "# name: s\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 1\n# name: voltage\n# type: scalar\n9\n\n";
        String text = "# name: note\n# type: string\n# elements: 1\n# length: 2\n42\n\n";
        Capture capture =
                reader.read(file(struct + text + "# name: voltage\n# type: " + variable + "\n\n" + text), WAVEFORM);
        assertThat(capture.trace(0, 0)).containsExactly(1, 2, 3, 4);
        assertThat(capture.trace(1, 0)).containsExactly(5, 6, 7, 8);
    }

    @Test
    void aValidFileOfAnotherFormatIsNamed() throws IOException {
        for (Map.Entry<String, String> sample : Map.of(
                        "FORM\0\0\0\0AIFFCOMM",
                        "AIFF",
                        "Octave-1-L\0",
                        "save -v7",
                        "%%MatrixMarket matrix array real general\n2 4\n1\n",
                        "Matrix Market",
                        "[[1, 2],\n[3, 4]]",
                        "JSON",
                        "\1\2\3\0\0\0\7\7",
                        "raw samples")
                .entrySet()) {
            Path file = file(sample.getKey());
            assertThatThrownBy(() -> reader.inspect(file))
                    .hasMessageContaining(sample.getValue())
                    .hasMessageNotContaining("damaged");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,ch1\n0 us,250 mV\n500 ns,0.5 V\n1 us,1 V\n",
                "t (ms);ch1 (mV)\n0;250\n0,5us;500\n1us;1000\n1,5us;1000\n",
                "Time (Us),Ch1 (M V)\n0,250\n0.5,500\n1,1000\n",
                "0 s 0.25\n0.5 us 0.5\n1 us 1\n",
                "time (us),ch1 (mV)\noffset,0.5\n0,250\n0.5,500\n1,1000\n",
                "time (us),ch1 (mV)\n,125\n0.5,250\n1,500\n1.5,1000\n",
                "Channels\t1\t\nDate\t2020/01/02\t\nY_Unit_Label\tmV\t\nDelta_X\t5,0E-7\t\nX_Value\tch1\tComment\n\t250,00\n\t500,0\n\t750,00\n\t800,00\n\t1000,0\n"
            })
    void unitsAreFoundWhereverTheyStand(String text) throws IOException {
        assertThat(reader.inspect(file(text)).channels()).singleElement().satisfies(channel -> {
            assertThat(channel.interval()).isCloseTo(0.5e-6, within(1e-15));
            assertThat(List.of(channel.first(), channel.last())).containsExactly(0.25, 1.0);
        });
        assertThat(warnings).hasSize(text.contains("\n,125") ? 1 : 0);
    }

    @Test
    void aColumnThatIsLeftOutOrChangesItsUnitIsNamed() throws IOException {
        assertThat(reader.inspect(
                                file(
                                        "time,ch1\n2020-01-02 12:00:00.1,0.5\n2020-01-02 12:00:00.2,0.7\n2020-01-02 12:00:00.3,0.1\n"))
                        .channels())
                .hasSize(1);
        assertThat(warnings).singleElement().asString().contains("column 1 is left out", "waveform.sample-interval");
        Path mixed = file("time,ch1\n1 us,0.5\n2 us,0.7\n3,0.1\n4 us,0.2\n");
        assertThatThrownBy(() -> reader.inspect(mixed))
                .hasMessageContaining("line 4 has '3' in a column whose other cells are in s");
    }

    @Test
    void aSpreadsheetsErrorIsNoComment() throws IOException {
        Path file = file("ch1\n0.5\n0.7\n#DIV/0!\n0.1\n0.2\n");
        assertThatThrownBy(() -> reader.inspect(file)).hasMessageContaining("line 4 has '#DIV/0!'");
    }

    @Test
    void numberedTitlesSettleOrQuestionTheOrderOfChannels() throws IOException {
        assertThat(reader.inspect(file("sc1,sc0,time\n1.5,2.5,0\n1.5,2.5,0.1\n"))
                        .channels())
                .extracting(Inspection.Channel::first)
                .containsExactly(2.5, 1.5);
        assertThat(warnings).isEmpty();
        assertThat(reader.inspect(file("time,CH2,CH1\n0,1.5,2.5\n0.1,1.5,2.5\n"))
                        .channels())
                .extracting(Inspection.Channel::first)
                .containsExactly(1.5, 2.5);
        assertThat(warnings).singleElement().asString().contains("--channels");
    }
}
