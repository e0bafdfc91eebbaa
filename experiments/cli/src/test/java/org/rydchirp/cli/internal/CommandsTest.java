package org.rydchirp.cli.internal;

import static java.lang.Math.abs;
import static java.lang.Math.rint;
import static java.lang.Math.sqrt;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.captures.CaptureReader;
import org.rydchirp.captures.CaptureWriter;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Waveform;
import picocli.CommandLine;

class CommandsTest extends AtTheCommandLine {
    @Test
    void fourFilesOfOneCaptureGiveTheSameTargetsAndABadOneCostsNothing() {
        Reply found = run(
                "estimate @small.npy @small.mat @missing.npy @small.csv @small-scope.csv --setup @small.yaml --format csv");
        assertThat(found.status()).isEqualTo(2);
        assertThat(found.err()).contains("missing.npy: there is no such file").hasLineCount(2);
        assertThat(found.out())
                .startsWith("file,target,range_m,velocity_mps,range_sd_m,velocity_sd_mps,snr_db\n")
                .hasLineCount(9);
        for (int row = 0; row < 8; row++) {
            assertThat(found.number(row, 2))
                    .isCloseTo(found.number(row % 2, 2), within(1e-3))
                    .isCloseTo(row % 2 == 0 ? 35 : 640, within(0.1));
            assertThat(found.number(row, 3))
                    .isCloseTo(found.number(row % 2, 3), within(1e-2))
                    .isCloseTo(row % 2 == 0 ? 240 : 90, within(1.5));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "run snrr|Did you mean snr?",
                "run @none.yaml|no such file",
                "run snr --trials 0|--trials: trials is 0",
                "run snr --threads 0|--threads is 0",
                "run snr --shard 0/2|counts from 1",
                "run snr --precision 5|such as 5%",
                "run snr --set scene.snr|--set scene.snr=10dB",
                "run snr --out @small.npy|Cannot make the folder",
                "rnu|rydchirp --help",
                "estimate @small-scope.csv|--set waveform.subcarriers=2",
                "estimate @small.npy --set waveform.frames=4|--set waveform.frames=6",
                "estimate @small.npy --estimator coherent-ml --set waveform.frame=102.4us --set waveform.frames=16 --set search.range=[10,1e6]|Narrow search.range",
                "estimate @small.npy --estimator mop|no estimator 'mop'",
                "estimate @small.npy --estimator omp --set waveform.rates=[1e12]|two or more rates",
                "estimate @small.npy --estimator omp --targets auto|how many targets",
                "simulate --out @a.txt|.npy, .mat or .csv",
                "simulate @small.yaml --out @small.npy|would overwrite",
                "score @small.csv|file,range_m,velocity_mps",
                "atom steady --rabi=-1MHz|0 or more",
                "atom steady --gamma3=-1|0 or more",
                "atom steady --vapour=NaN|0 or more",
                "atom steady --set receiver.density=-1|above 0",
                "atom transient --vapour=300 --duration=2|does it lack its unit",
                "merge @ --out @m|not a run's folder",
                "list --plugins @small.npy|cannot be read",
                "list --plugins @|a folder without jars"
            })
    void badInputGetsStatusTwoAndACure(String line, String message) {
        Reply outcome = run(line);
        assertThat(outcome.err()).contains(message).doesNotContain("\tat ", "Exception");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
    }

    @Test
    void everyCommandHasAnExampleInItsHelp() {
        Deque<CommandLine> commands = new ArrayDeque<>(List.of(new Main().parser()));
        while (!commands.isEmpty()) {
            CommandLine command = commands.remove();
            commands.addAll(command.getSubcommands().values());
            String name = command.getCommandSpec().qualifiedName();
            assertThat(ok((name + " --help").substring("rydchirp ".length())).out())
                    .contains("Example:\n  " + name + " ", "--plugins");
            String[] example = Pattern.compile("'[^']*'|\\S+")
                    .matcher(command.getCommandSpec().usageMessage().footer()[0].replaceFirst(" > .*", ""))
                    .results()
                    .skip(1)
                    .map(word -> word.group().replace("'", ""))
                    .toArray(String[]::new);
            assertThatCode(() -> new Main().parser(example).parseArgs(example))
                    .as(name)
                    .doesNotThrowAnyException();
        }
    }

    @Test
    void aCaptureStoredInFormatOneStillOpensWhole() throws IOException {
        for (String name : List.of("capture.npy", "capture.yaml")) {
            try (InputStream in = getClass().getResourceAsStream("/format-1/" + name)) {
                Files.copy(in, folder.resolve(name));
            }
        }
        Reply found = ok("estimate @capture.npy --format csv");
        assertThat(found.err()).isEqualToIgnoringNewLines("Using joint-ml.");
        assertThat(found.rows()).hasSize(1);
        assertThat(found.number(0, 2)).isCloseTo(431.229, within(4 * found.number(0, 4)));
        assertThat(found.number(0, 3)).isCloseTo(181.602, within(4 * found.number(0, 5)));
        assertThat(ok("estimate @capture.npy --estimator omp --format csv").number(0, 2))
                .isCloseTo(431.229, within(1.0));
    }

    @Test
    void scoringWhatEstimateFindsGivesWhatRunDoes() throws IOException {
        Files.writeString(
                folder.resolve("d.yaml"),
                "{waveform: {frames: 6, subcarriers: 2, frame: 25.6 us}, scene: {snr: 30}, estimators: [joint-ml], trials: 4}");
        ok("simulate @d.yaml --count 4 --out @data/c.mat");
        String table = ok("estimate @data/c-0001.mat @data/c-0002.mat @data/c-0003.mat @data/c-0004.mat --format csv")
                .out();
        Files.writeString(folder.resolve("all.csv"), table);
        Reply scored = ok("score @all.csv --format csv");
        Reply direct = ok("run @d.yaml --out @r --format csv");
        assertThat(scored.out().lines().findFirst())
                .isEqualTo(direct.out().lines().findFirst());
        IntStream.range(4, 19)
                .forEach(column -> assertThat(scored.number(0, column))
                        .isCloseTo(direct.number(0, column), withinPercentage(1e-3)));

        String spreadsheet = table.lines()
                .limit(10)
                .map(line ->
                        line.replaceFirst(".*(?=c-000)", "").replace(',', ';').replaceAll("(\\d)\\.(\\d)", "$1,$2")
                                + "\r\n")
                .collect(joining());
        Files.writeString(
                folder.resolve("three.csv"), spreadsheet.replace("range_m", "Range_M"), StandardCharsets.UTF_16);
        Reply missed = ok("score @three.csv --captures @data --format csv");
        assertThat(missed.number(0, 1)).isEqualTo(4);
        assertThat(missed.number(0, 6)).isEqualTo(0.75);

        ok("replay @r --trial 3 --out @again.mat");
        ok("simulate @data/c-0003.yaml --out @twice.mat");
        for (String copy : List.of("again", "twice")) {
            assertThat(ok("estimate @" + copy + ".mat --format csv")
                            .rows()
                            .get(0)
                            .get(2))
                    .isEqualTo(table.lines().toList().get(7).split(",", -1)[2]);
        }
    }

    @Test
    void aTwelveBitCaptureAsksForItsElectronicNoiseAndThenGivesTheTargets() throws IOException {
        ok("simulate --out @q.npy --set scene.targets=[{range:\t410,velocity:\t75}]");
        Waveform waveform = Waveform.defaults();
        Capture capture = CaptureReader.of(System.err::println).read(folder.resolve("q.npy"), waveform);
        double step = 0.2 / 4096;
        IntStream.range(0, 128)
                .mapToObj(i -> capture.trace(i / 8, i % 8))
                .forEach(trace -> Arrays.setAll(trace, s -> step * rint(trace[s] / step)));
        CaptureWriter.write(folder.resolve("q.npy"), capture, waveform);
        Matcher advice = Pattern.compile("--set receiver.electronic-noise=(\\S+)")
                .matcher(ok("estimate @q.npy").err());
        assertThat(advice.find()).isTrue();
        assertThat(Double.parseDouble(advice.group(1))).isCloseTo(2 * step * sqrt(50e-9 / 12), withinPercentage(5));
        Reply found = ok("estimate @q.npy --format csv --targets auto " + advice.group());
        assertThat(found.err()).isEqualToIgnoringNewLines("Using joint-ml.");
        assertThat(found.rows()).hasSize(1);
        assertThat(found.number(0, 2)).isCloseTo(410, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-7, 1e-6, 1e-5})
    void aSpurNearResonanceIsNamedAndItsAdviceCuresIt(double volts) throws IOException {
        ok("simulate --out @s.npy --set scene.targets=[{range:\t410,velocity:\t75},{range:\t730,velocity:\t200}]");
        Waveform waveform = Waveform.defaults();
        Capture capture = CaptureReader.of(System.err::println).read(folder.resolve("s.npy"), waveform);
        for (int i = 0; i < waveform.traces(); i++) {
            double[] trace = capture.trace(i / 8, i % 8);
            double phase = i * i;
            Arrays.setAll(
                    trace, s -> trace[s] + volts * Math.cos(2 * Math.PI * 1e6 * s * waveform.sampleInterval() + phase));
        }
        CaptureWriter.write(folder.resolve("s.npy"), capture, waveform);
        Reply misled = ok("estimate @s.npy --format csv");
        Matcher advice =
                Pattern.compile("--set receiver.electronic-noise=(\\S+)").matcher(misled.err());
        assertThat(advice.find()).as(misled.err()).isTrue();
        assertThat(misled.number(0, 6)).isGreaterThan(15);
        Reply found = ok("estimate @s.npy --format csv " + advice.group());
        assertThat(found.err()).doesNotContain("cannot be trusted");
        assertThat(found.number(0, 2)).isCloseTo(410, within(0.2));
        assertThat(found.number(1, 2)).isCloseTo(730, within(0.2));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 30, 60})
    void echoesOfAnyStrengthAreNotTakenForASpur(int snr) {
        ok("simulate --out @clean.npy --set scene.snr=" + snr);
        assertThat(ok("estimate @clean.npy --estimator omp").err()).doesNotContain("near resonance");
    }

    @Test
    void aBackgroundReplacesAWrongBias() {
        String brighter = " --set receiver.probe-power=125uW";
        ok("simulate @small.yaml --out @on.npy" + brighter);
        ok("simulate @small.yaml --out @off.npy --set scene.targets=0 --set seed=2" + brighter);
        Reply found = ok("estimate @on.npy --setup @small.yaml --background @off.npy --targets auto --format csv");
        assertThat(found.rows()).hasSize(2);
        assertThat(found.number(1, 2)).isCloseTo(640, within(0.3));
        assertThat(ok("estimate @off.npy --targets auto").err()).contains("no target was found");
    }

    @Test
    void boundsAndTheAtomPrintTheirColumns() {
        Reply singular = ok("bound @small.yaml --set waveform.rates=[2e12] --format csv");
        assertThat(singular.out())
                .startsWith("bound,target,range_sd_m,velocity_sd_mps\nclosed-form,1,inf,inf\n")
                .hasLineCount(7);
        assertThat(singular.err()).contains("singular");
        Reply steady = ok(
                "atom steady --rabi=5MHz --detuning=2MHz --gamma3=2.0765kHz --gamma4=0.9596kHz --vapour=300K --format csv");
        assertThat(steady.out()).startsWith("rho12_re,rho12_im\n");
        assertThat(steady.number(0, 1)).isCloseTo(0.007173344095976, withinPercentage(1e-3));
        assertThat(ok("atom transient --rabi=5MHz --detuning=2MHz --points 21 --format csv")
                        .number(1, 2))
                .isCloseTo(0.332520172004, within(1e-7));
        Reply split = ok("atom spectrum --rabi=20MHz --format csv");
        assertThat(abs(split.number(
                        IntStream.range(0, 201)
                                .boxed()
                                .max(Comparator.comparingDouble(row -> split.number(row, 3)))
                                .orElseThrow(),
                        0)))
                .isCloseTo(10e6, within(0.3e6));
        assertThat(ok("design").out()).contains("The atom could not follow", "mc-sym");
    }

    @Test
    void filesThatWereOnceMisreadGiveTheirTarget() {
        assertThat(run("estimate @time-units.csv --setup @radar.yaml").err()).contains("is sampled every 2e-6 s");
        for (String file : List.of(
                "octave-text.mat",
                "with-string.mat",
                "time-units.csv --set waveform.sample-interval=2us --set waveform.frame=1ms")) {
            Reply found = ok("estimate --setup @radar.yaml --format csv @" + file);
            assertThat(found.number(0, 2)).isCloseTo(26.66, within(0.01));
            assertThat(found.err()).isEqualToIgnoringNewLines("Using joint-ml.");
        }
    }

    @Test
    void helpIsACommandToo() {
        assertThat(ok("help run").out()).isEqualTo(ok("run --help").out());
        assertThat(ok("help atom steady").out()).contains("rydchirp atom steady");
        assertThat(ok("help").out()).contains("Commands:");
    }

    @Test
    void scoreSaysWhenItPoolsSetups() throws IOException {
        ok("simulate @small.yaml --out @s/a.npy");
        ok("simulate @small.yaml --set seed=2 --out @s/b.npy");
        ok("simulate @small.yaml --set scene.snr=26dB --set waveform.frames=12 --out @s/c.npy");
        Files.writeString(
                folder.resolve("e.csv"),
                ok("estimate @s/a.npy @s/b.npy --format csv").out());
        assertThat(ok("score @e.csv").err()).isEmpty();
        assertThat(ok("score @e.csv --captures @s").err()).contains("differ in waveform.frames, scene.snr,");
    }

    @Test
    void aTableOfEstimatesMayHaveUnitsAndATotal() throws IOException {
        Files.writeString(
                folder.resolve("plain.csv"), "file,range_m,velocity_mps\nsmall.npy,35.1,240\nsmall.npy,640,91\n");
        Files.writeString(
                folder.resolve("typed.csv"),
                "file,range_m,velocity_mps\n,(m),(m/s)\nsmall.npy,35.1 m,240 m/s\nsmall.npy,６４０,91\nTotal,675.1,331\n");
        assertThat(ok("score @typed.csv").out())
                .isEqualTo(ok("score @plain.csv").out().replace("plain", "typed"));
    }
}
