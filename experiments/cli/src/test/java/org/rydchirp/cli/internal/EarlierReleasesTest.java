package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;

/**
 * What each release stored, and the sources of its manual's plugins. Each {@code stored.zip} was written by that release's
 * own code, and must never be made again. To keep it small, the runs in it lack their PNG files and their parts' pages.
 */
class EarlierReleasesTest extends AtTheCommandLine {
    private Path fixture(String release) throws URISyntaxException {
        return Path.of(getClass().getResource("/releases/" + release).toURI());
    }

    private static List<Path> files(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    private static void copy(Path from, Path to) throws IOException {
        for (Path file : files(from)) {
            Path copy = to.resolve(from.relativize(file).toString());
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy);
        }
    }

    private Path unpack(String release) throws IOException, URISyntaxException {
        try (FileSystem zip = FileSystems.newFileSystem(fixture(release).resolve("stored.zip"))) {
            copy(zip.getPath("/"), folder.resolve("old"));
        }
        return folder.resolve("old");
    }

    /** Each table by column. The first release's intervals ended too low, so those columns are left out. */
    private static Map<String, List<String>> columns(Path run) throws IOException {
        Map<String, List<String>> columns = new TreeMap<>();
        for (Path file : files(run)) {
            if (file.toString().matches(".*(summary|trials|timing|cells|optimum|receivers|beats|conditioning)\\.csv")) {
                List<String[]> rows = Files.readAllLines(file).stream()
                        .map(line -> line.split(",(?! )", -1))
                        .toList();
                for (int j = 0; j < rows.get(0).length; j++) {
                    int column = j;
                    columns.put(
                            run.relativize(file) + " " + rows.get(0)[j],
                            rows.stream().map(row -> row[column]).toList());
                }
            }
        }
        columns.keySet().removeIf(name -> name.endsWith("_high"));
        return columns;
    }

    @ParameterizedTest
    @CsvSource({"6fe38cf,run", "639e1b4,run"})
    void aRunOpensWhole(String release, String name) throws IOException, URISyntaxException {
        Path run = unpack(release).resolve(name);
        Map<String, List<String>> stored = columns(run);
        List<Path> before = files(run);
        assertThat(Run.open(run, Catalog.installed()).isPartial()).isFalse();
        assertThat(ok("report @old/" + name).out()).isNotEmpty();
        assertThat(columns(run)).isNotEmpty().containsAllEntriesOf(stored);
        assertThat(files(run))
                .containsAll(before)
                .noneMatch(file -> file.toString().contains("earlier"));
    }

    @ParameterizedTest
    @CsvSource({"6fe38cf,paper", "639e1b4,paper", "639e1b4,real-atom", "639e1b4,one-cell"})
    @Tag("slow")
    void aRunOfSeveralPartsOpensWhole(String release, String name) throws IOException, URISyntaxException {
        aRunOpensWhole(release, name);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "real-atom|range-bound schedules|14.0214|the best of 60 candidates has a reference of 30 MHz|fast",
                "one-cell|trace echoes||It stays on the bound from 2 mV/m to 60 mV/m|separate-cells"
            })
    void costlyFindingsAreReadFromThePageAndNothingIsComputed(
            String name, String figures, Double lastBound, String finding, String part)
            throws IOException, URISyntaxException {
        Path run = unpack("639e1b4").resolve(name);
        String cache =
                System.setProperty("rydchirp.cache", folder.resolve("tables").toString());
        try {
            for (int time = 0; time < 2; time++) {
                Results results = Run.open(run, Catalog.installed());
                assertThat(results.findings()).hasSize(4).anyMatch(text -> text.contains(finding));
                assertThat(results.figures()).extracting(Figure::name).containsExactly(figures.split(" "));
                assertThat(results.tables())
                        .isNotEmpty()
                        .allSatisfy(table ->
                                assertThat(run.resolve(table.name() + ".csv")).hasContent(table.toCsv()));
                if (lastBound != null) {
                    assertThat(results.figures()
                                    .get(1)
                                    .series()
                                    .get(0)
                                    .y()
                                    .get(4)
                                    .value())
                            .isCloseTo(lastBound, withinPercentage(0.01));
                }
                ok("report @old/" + name);
            }
            assertThat(ok("report @old/" + name + "/" + part).out()).contains("-ml");
        } finally {
            System.setProperty("rydchirp.cache", cache);
        }
        // Any bound or trial of these cells would have made a table.
        assertThat(folder.resolve("tables")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"6fe38cf", "639e1b4"})
    void aScriptStillWritesOverItsEarlierOutput(String release) throws IOException, URISyntaxException {
        Path old = unpack(release);
        String curve = Files.readString(old.resolve("curve.tex"));
        ok("estimate @old/capture.npy --plot @old/map.png");
        ok("simulate @old/small.yaml --set sweep={} --set seed=5 --whitened --out @old/capture.npy");
        ok("atom response --points 3 --plot @old/curve.png");
        ok("atom response --points 3 --plot @old/curve.tex");
        ok("optimise @old/small.yaml --set sweep={} --vary guard=7us..9us --candidates 5 --out @old/best.yaml");
        assertThat(Files.readString(old.resolve("curve.tex"))).isNotEqualTo(curve);
        assertThat(Files.readString(old.resolve("capture.yaml"))).contains("seed: 5");
        assertThat(Files.readString(old.resolve("best.yaml"))).contains("guard");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "6fe38cf|plugin|--set estimators=[nomp]|nomp",
                "6fe38cf|pipeline|--set experiment=digitiser|worst_range_error_m",
                "639e1b4|plugin|--set estimators=[nomp]|nomp",
                "639e1b4|esprit|--set estimators=[esprit]|esprit",
                "639e1b4|pipeline|--set experiment=digitiser|worst_range_error_m",
                "639e1b4|receiver|--set receiver.model=low-pass --set estimators=[coherent-ml] --set bound=coherent|coherent-ml"
            })
    @Tag("slow")
    void aPluginsSourceCompilesAndFindsItsTarget(String release, String example, String keys, String shown)
            throws IOException, URISyntaxException {
        copy(fixture(release).resolve("sources/" + example + "/resources"), compiled(release, example));
        Files.writeString(
                folder.resolve("one.yaml"),
                "scene: {targets: [{range: 410, velocity: 75}]}\nwaveform: {subcarriers: 2}\n");
        assertThat(ok("run @one.yaml --trials 1 --out @r --format csv --plugins @classes " + keys)
                        .out())
                .contains(shown);
        List<String> lines = Files.readAllLines(folder.resolve("r/trials.csv"));
        int column = List.of(lines.get(0).split(",")).indexOf("range_estimate_m");
        assertThat(lines.stream()
                        .skip(1)
                        .map(line -> line.split(",", -1)[column])
                        .filter(cell -> !cell.isEmpty()))
                .anySatisfy(cell -> assertThat(Double.parseDouble(cell)).isCloseTo(410, within(1.0)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"6fe38cf", "639e1b4"})
    @Tag("slow")
    void aProgramOnTheLibrariesCompilesAndRuns(String release) throws Exception {
        Process program = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        compiled(release, "downstream")
                                + java.io.File.pathSeparator
                                + System.getProperty("java.class.path"),
                        "org.example.downstream.CompareSchedules")
                .redirectErrorStream(true)
                .start();
        assertThat(new String(program.getInputStream().readAllBytes(), java.nio.charset.StandardCharsets.UTF_8))
                .containsPattern("mc-ed +0\\.01\\d+ m");
        assertThat(program.waitFor()).isZero();
    }

    private Path compiled(String release, String example) throws IOException, URISyntaxException {
        Path classes = Files.createDirectories(folder.resolve("classes"));
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString()));
        files(fixture(release).resolve("sources/" + example + "/java")).forEach(file -> arguments.add(file.toString()));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new)))
                .as(() -> errors.toString(java.nio.charset.StandardCharsets.UTF_8))
                .isZero();
        return classes;
    }
}
