package org.rydchirp.captures;

import static java.lang.Math.abs;
import static java.lang.Math.rint;
import static java.lang.Math.sin;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rydchirp.physics.internal.support.TextDecoding;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Waveform;

class TextCaptureTest {
    /** Three frames of 40 samples, with guards of 8. */
    private static final Waveform WAVEFORM = Waveform.defaults()
            .withRates(1, 2, 3)
            .withSubcarriers(2)
            .withFrameDuration(2e-6)
            .withGuard(0.4e-6);

    private final List<String> warnings = new ArrayList<>();
    private final CaptureReader reader = CaptureReader.of(warnings::add);

    private static <T> T with(byte[] content, Function<Path, T> use) throws IOException {
        Path file = Files.write(Files.createTempFile("capture", ".txt"), content);
        try {
            return use.apply(file);
        } finally {
            Files.delete(file);
        }
    }

    @ParameterizedTest
    @CsvSource({"'time_s', ''", "'time_s,sc0', ','"})
    void aTimeColumnAloneIsNoVoltage(String titles, String rest) {
        String text = titles + "\n"
                + IntStream.range(0, 120)
                        .mapToObj(s -> s * 5 + "e-8" + rest + "\n")
                        .collect(joining());
        assertThatThrownBy(() -> with(text.getBytes(UTF_8), file -> reader.read(file, WAVEFORM.withSubcarriers(1))))
                .hasMessageContaining("has only the time");
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** The voltage on a channel at a sample counted from the start of the burst. */
    private static double volts(int channel, int tick) {
        return rint(1e6 * sin(1.7 * tick * tick + channel)) / 1e7;
    }

    private static byte[] randomForm(Random random) {
        String separator = pick(random, List.of(",", ";", "\t", " ", ", "));
        boolean comma = !separator.startsWith(",") && random.nextBoolean();
        String axis = pick(random, List.of("time", "time", "index", "none"));
        String header = pick(random, List.of("none", "title", "units row", "comment"));
        boolean prefixed = !header.equals("none") && random.nextBoolean();
        boolean kept = random.nextBoolean();
        boolean side = header.equals("none") && !separator.isBlank() && random.nextBoolean();
        int before = kept && axis.equals("time") ? random.nextInt(3) * 17 : 0;
        String end =
                (separator.equals(" ") || random.nextBoolean() ? "" : separator) + pick(random, List.of("\n", "\r\n"));
        String format = pick(random, List.of("%.9f", "%.8e", "%+.8E"));
        DoubleFunction<String> number = value -> String.format(
                        Locale.ROOT, format.equals("%.9f") && abs(value) < 1e-4 ? "%.15f" : format, value)
                .replace('.', comma ? ',' : '.');
        Function<List<String>, String> line =
                cells -> String.join(separator, cells.subList(axis.equals("none") ? 1 : 0, cells.size())) + end;
        StringBuilder text = new StringBuilder(
                random.nextBoolean()
                        ? ""
                        : "Model" + separator + "X 2000\nSaved 2024-05-06 12:30:11\n\nGain" + separator
                                + number.apply(2.5) + "\n\n");
        List<String> names = List.of(axis.equals("index") ? "Index" : "Time", "CH1", "CH2");
        List<String> units = List.of(axis.equals("index") ? "#" : prefixed ? "µs" : "s", prefixed ? "mV" : "V", "V");
        text.append(
                switch (header) {
                    case "none" -> "";
                    case "units row" -> line.apply(names) + line.apply(units);
                    default ->
                        (header.equals("comment") ? "# " : "")
                                + line.apply(IntStream.range(0, 3)
                                        .mapToObj(c -> names.get(c)
                                                + (units.get(c).equals("#") ? "" : " (" + units.get(c) + ")"))
                                        .toList());
                });
        int row = 0;
        for (int tick = -before; tick < 136 + before; tick++) {
            if (kept || tick % 48 < 40) {
                double time =
                        (tick + (tick == 0 ? 0 : 0.001 * (random.nextDouble() - 0.5))) * 50e-9 * (prefixed ? 1e6 : 1);
                text.append(
                        !side
                                ? ""
                                : row < 3
                                        ? List.of("Source", "Probe", "Offset").get(row) + separator + row + separator
                                        : separator + separator);
                text.append(line.apply(List.of(
                        axis.equals("index") ? String.valueOf(row + 1) : number.apply(time),
                        number.apply(volts(0, tick) * (prefixed ? 1e3 : 1)),
                        number.apply(volts(1, tick)))));
                text.append(
                        random.nextInt(60) == 0
                                ? pick(random, List.of("\n", "# a remark\n", separator + separator + "\n"))
                                : "");
                row++;
            }
        }
        Charset charset = Charset.forName(pick(random, List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")));
        return ((charset.equals(UTF_8) && random.nextBoolean() ? "\ufeff" : "") + text).getBytes(charset);
    }

    @Property(tries = 600, seed = "1")
    void anyMixOfFormsReadsBack(@ForAll long seed) throws IOException {
        byte[] content = randomForm(new Random(seed));
        assertThatCode(() -> {
                    Capture capture = with(content, file -> reader.read(file, WAVEFORM));
                    for (int i = 0; i < 6; i++) {
                        int trace = i;
                        assertThat(capture.trace(i / 2, i % 2))
                                .containsExactly(
                                        IntStream.range(0, 40)
                                                .mapToDouble(s -> volts(trace % 2, trace / 2 * 48 + s))
                                                .toArray(),
                                        within(1e-12));
                    }
                })
                .as(TextDecoding.decode(content).substring(0, 300))
                .doesNotThrowAnyException();
    }

    @Property(tries = 1500, seed = "1")
    @net.jqwik.api.Tag("slow")
    void damagedTextGivesAResultOrARefusal(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        boolean survived = with(Damage.of(randomForm(random), random), file -> Damage.survives(file, WAVEFORM));
        assertThat(survived).isTrue();
    }

    private static String table(String header, IntFunction<String> row) {
        return header + IntStream.range(0, 136).mapToObj(row).collect(joining("\n", "", "\n"));
    }

    private static String plain(int tick) {
        return tick * 50e-9 + "," + volts(0, tick) + "," + volts(1, tick);
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                Arguments.of(table("t,a,b\n", i -> i == 60 ? "" : plain(i)), "steps by 2 samples at line 63"),
                Arguments.of(table("t,a,b\n", i -> i == 9 ? "4.5e-7,NaN,1" : plain(i)), "line 11 has NaN in column 2"),
                Arguments.of(table("t,a,b\n", i -> i == 9 ? "4.5e-7,,1" : plain(i)), "line 11 has an empty cell"),
                Arguments.of(table("t,a,b\n", i -> i == 9 ? "4.5e-7,1+2j,1" : plain(i)), "line 11 has '1+2j'"),
                Arguments.of(table("t,a,b\n", i -> i == 0 ? "0,oops,1" : plain(i)), "line 2 has 'oops'"),
                Arguments.of(table("t,a,b\n", i -> i == 9 ? "4.5e-7,0,5,1" : plain(i)), "line 11 has more numbers"),
                Arguments.of(table("t,a,b\n", i -> i > 130 ? "" : plain(i)), "has 131 rows"),
                Arguments.of(
                        table("t,a,b\n", i -> i % 48 >= 40 ? "" : plain(i + i / 48 * 4)), "--set waveform.guard=0.6us"),
                Arguments.of(
                        table("Sample Interval,5e-8\nt,a,b\n", i -> plain(2 * i)),
                        "--set waveform.sample-interval=1e-7"),
                Arguments.of(table("t,a,b,c\n", i -> plain(i) + ",0.5"), "--channels"),
                Arguments.of(table("", i -> (i + 1) + "," + (100 + i * 7 % 13)), "--decimal"),
                Arguments.of(table("", i -> "0,0" + i + ",1,5"), "both the separator and the decimal mark"),
                Arguments.of(table("Record Length,1e11\nt,a,b\n", TextCaptureTest::plain), "2^27"),
                Arguments.of(table("Nr;U\n", i -> i + ";" + (i % 3 == 0 ? "533" : "2.540")), "thousands separator"),
                Arguments.of(
                        table("t,a,b\n", i -> String.format(Locale.ROOT, "%.1e,0.1,0.2", i * 50e-9 + 4e-6)),
                        "more digits"),
                Arguments.of(table("t;a;b\n", i -> i + "e-8;0.12345;0,5"), "column 3 has numbers like '0,5'"),
                Arguments.of(table("t;a;b\n", i -> i + "e-8;0.5;0,12345"), "column 2 has numbers like '0.5'"),
                Arguments.of("t,a,b\n", "no table of numbers"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("refusals")
    void whatCannotBeReadRightIsRefusedWithItsPlace(String text, String message) {
        assertThatThrownBy(() -> with(text.getBytes(UTF_8), file -> reader.read(file, WAVEFORM)))
                .isInstanceOf(CaptureException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anIndexTakesItsTimesFromTheHeader() throws IOException {
        String text = "X,CH1,CH2,CH3,Start,Increment,\nSequence,Volt,Volt,Volt,-1e-6,5e-8,\n"
                + IntStream.range(3, 200)
                        .mapToObj(i -> i + "," + volts(0, i - 20) + ",0.25," + volts(1, i - 20) + ",\n")
                        .collect(joining());
        Capture capture = with(
                text.getBytes(UTF_8),
                file -> reader.withChannels(List.of("ch3", "1")).read(file, WAVEFORM));
        assertThat(capture.trace(1, 0)[0]).isEqualTo(volts(1, 48));
        Capture later = with(
                text.getBytes(UTF_8),
                file -> reader.withChannels(List.of("1", "2")).withStart(0.5e-6).read(file, WAVEFORM));
        assertThat(later.trace(0, 0)[0]).isEqualTo(volts(0, 10));
    }

    @Test
    void settingsBesideTheDataAndEmptyEndsAreUnderstood() throws IOException {
        List<String> settings = List.of("Record Length,500,Points", "Vertical Units,mV,", "Scale,2.5,");
        String text = table(
                "",
                i -> (i < 3 ? settings.get(i) : ",,") + "," + i * 1e-3 + "," + (i % 7) + ",,,,," + i * 1e-3 + ","
                        + (i == 0 || i == 135 ? "" : i % 5 + 0.5));
        List<Inspection.Channel> channels =
                with(text.getBytes(UTF_8), reader::inspect).channels();
        assertThat(channels)
                .hasSize(2)
                .allMatch(channel -> channel.samples() == 134 && abs(channel.interval() - 1e-3) < 1e-12);
        assertThat(channels.get(0).first()).isEqualTo(1e-3);
        assertThat(warnings)
                .anyMatch(warning -> warning.contains("declares 500 samples"))
                .anyMatch(warning -> warning.contains("2 rows at the ends"));
    }
}
