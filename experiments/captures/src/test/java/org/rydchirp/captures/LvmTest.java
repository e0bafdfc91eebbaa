package org.rydchirp.captures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Waveform;

/** In these texts a bar stands for a tab, and a semicolon for the end of a line. */
class LvmTest {
    /** Two frames of 2 samples at 1024 Hz, with guards of 3. */
    private static final Waveform WAVEFORM = Waveform.defaults()
            .withRates(1, -1)
            .withSubcarriers(1)
            .withSampleInterval(1 / 1024.0)
            .withFrameDuration(2 / 1024.0)
            .withGuard(3 / 1024.0);

    private static final String TITLES = "***End_of_Header***;X_Value|a|Comment;";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final CaptureReader reader = CaptureReader.of(warnings::add);

    private Path lvm(String segments) throws IOException {
        return Files.writeString(
                folder.resolve("a.lvm"),
                ("LabVIEW Measurement|;Writer_Version|2;***End_of_Header***|;|;" + segments)
                        .replace('|', '\t')
                        .replace(";", "\r\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Channels|1;Delta_X|0.000977;" + TITLES + "|1|42;|2;|3|a remark;|4;",
                "Channels|1;X_Unit_Label|us;Delta_X|976,5625;Y_Unit_Label|mV;" + TITLES + "|1000,0;|2000;|3000;|4000;",
                "Channels|1;X0|0;Delta_X|9.765625E-4;" + TITLES + "|1;|2;|;Channels|1;X0|4.8828125E-3;" + TITLES
                        + "|3;|4;",
                "Channels|1;Delta_X|0.000977;" + TITLES + "0.000000|1;0.0009765625|2;|;Channels|1;" + TITLES
                        + "0.0048828125|3;0.005859375|4;",
                "Channels|1;Date|2020/12/31;Time|23:59:59.999;X0|0;Delta_X|9.765625E-4;" + TITLES
                        + "|1;|2;Channels|1;Date|2021/01/01;Time|00:00:00.0038828125;" + TITLES + "|3;|4;",
                "***Start_Special***;X_Value|9;|9;***End_Special***;Channels|1;Delta_X|0.000977;" + TITLES
                        + "|1;|2;|3;|4;"
            })
    void segmentsUnitsCommentsAndRoundedIntervalsAreUnderstood(String segments) throws IOException {
        Path file = lvm(segments);
        Capture capture = reader.read(file, WAVEFORM);
        assertThat(capture.trace(0, 0)).containsExactly(1, 2);
        assertThat(capture.trace(1, 0)).containsExactly(3, 4);
        assertThat(warnings).isEmpty();
        Damage.assertSurvived(Files.readAllBytes(file), file, WAVEFORM, 200);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Delta_X|4E-6|8E-6;X_Value|a|b|Comment;|1|5;|2|6;|3;",
                "Delta_X|4E-6|8E-6;X_Value|a|b|Comment;0|1|5;4E-6|2|6;8E-6|3;",
                "Delta_X|1||1;X_Value|a|X_Value|b|Comment;0|1|0|5;4E-6|2|8E-6|6;8E-6|3;"
            })
    void eachChannelHasItsOwnIntervalAndLength(String segment) throws IOException {
        Path file = lvm("Channels|2;" + segment);
        List<Inspection.Channel> channels = reader.inspect(file).channels();
        assertThat(channels).extracting(Inspection.Channel::samples).containsExactly(3L, 2L);
        assertThat(channels.get(0).interval()).isCloseTo(4e-6, within(1e-15));
        assertThat(channels.get(1).interval()).isCloseTo(8e-6, within(1e-15));
        assertThatThrownBy(() -> reader.read(file, WAVEFORM.withSubcarriers(2)))
                .hasMessageContaining("different times");
    }

    @ParameterizedTest
    @CsvSource({
        "Delta_X|0.000979;" + TITLES + "|1;|2;|3;|4;, is sampled every",
        "X_Dimension|Frequency;Delta_X|1;" + TITLES + "|1;|2;, runs over Frequency",
        "Delta_X|0.000000;" + TITLES + "|1;|2;, times are unknown",
        "X0|0;Delta_X|0.000977;" + TITLES + "|1;|2;Channels|1;X0|1;" + TITLES + "|3;|4;, the setup's guard is",
        "Delta_X|0.000977;" + TITLES + "|1;|2;Channels|1;Y_Unit_Label|mV;" + TITLES + "|3;|4;, other channels or units",
        "Delta_X|0.000977;" + TITLES + "|1;|x;|3;|4;|5;, line 10 has 'x'",
        "Delta_X|0.000977;" + TITLES + "|1;|2;|3;|4;Channels|1;Sam, may be cut off",
        "Delta_X|0.000977;" + TITLES + "|1;|2;oops|9;|3;|4;, line 11 has 'oops' amid the data",
        "Samples|5;Delta_X|0.000977;" + TITLES + "|1;|2;|3;|4;, may be cut off",
        "Y_Unit_Label|Newtons;Delta_X|0.000977;" + TITLES + "|1;|2;|3;|4;, does not seem to be in volts"
    })
    void whatDoesNotFitIsNamed(String segments, String said) throws IOException {
        try {
            reader.read(lvm("Channels|1;" + segments), WAVEFORM);
        } catch (CaptureException e) {
            warnings.add(e.getMessage());
        }
        assertThat(warnings).singleElement().asString().contains(said);
    }
}
