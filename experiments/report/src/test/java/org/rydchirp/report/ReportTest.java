package org.rydchirp.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.pipeline.PipelineModule;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Series;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.experiments.trials.TrialValue;
import org.rydchirp.waveform.sensing.Setup;

class ReportTest {
    private static final String LABEL = "=</script><b id='x'>a_b & 50% \\input{x} ρ名";

    @TempDir
    static Path folder;

    @BeforeAll
    static void run() {
        Definition definition = Definition.parse(
                "{waveform: {frames: 4, subcarriers: 2, frame: 12.8 us}, sweep: {scene.targets: [0, 1, 2]}, trials: 5}",
                "test");
        var unused = Run.of(definition.withEstimators(
                        "{id: omp, label: '" + LABEL.replace("'", "''") + "'}", "{id: omp, association: genie}"))
                .withFolder(folder)
                .execute();
    }

    private static Optional<Path> onPath(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(place -> Path.of(place, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private static String output(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @Test
    void labelsStayTextInEveryFile() {
        assertThat(folder.resolve("summary.csv")).content(UTF_8).contains(",'=</script>");
        assertThat(folder.resolve("range.tex"))
                .content(UTF_8)
                .contains("a\\_b \\& 50\\% \\textbackslash{}input\\{x\\}")
                .doesNotContain("NaN");
        assertThat(folder.resolve("report.html"))
                .content(UTF_8)
                .contains("&lt;/script&gt;", "rydchirp run run.yaml", "rydchirp replay")
                .doesNotContain("<b id", "src=", "href=\"http");
    }

    private record Coin() implements TrialTask {
        private static final TrialValue HEADS = TrialValue.rate("heads");

        @Override
        public String id() {
            return "coin";
        }

        @Override
        public List<TrialValue> values() {
            return List.of(HEADS);
        }

        @Override
        public Supplier<Worker> prepare(Supplier<Setup> radar) {
            return () -> (random, recorder) -> {
                recorder.count(HEADS, random.stream("toss").nextInt(2), 1);
                recorder.warn("it rolled away");
            };
        }
    }

    @Test
    void aTasksPageHasNoWordsOfTheRadar(@TempDir Path own) throws IOException {
        var unused = Run.of(Definition.parse("{task: coin, trials: 20, sweep: {seed: [1, 2]}}", "test"))
                .withModule(new PipelineModule() {
                    @Override
                    protected void configure() {
                        addTask(new Coin());
                    }
                })
                .withFolder(own)
                .execute();
        assertThat(Files.readString(own.resolve("report.html")).replaceAll("(?s)<script>.*?</script>", ""))
                .contains("The task coin", "heads", "it rolled away")
                .doesNotContainIgnoringCase("estimator")
                .doesNotContain("NRMSE", "worst trials");
    }

    @Test
    void thePageDrawsItsFiguresInABrowser() throws IOException, InterruptedException {
        Optional<Path> browser = onPath("chromium").or(() -> onPath("chromium-browser"));
        assumeTrue(browser.isPresent(), "Chromium is not on the PATH");
        List<String> command = new ArrayList<>(List.of(
                browser.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("browser"),
                "--dump-dom",
                folder.resolve("report.html").toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        String page = output(command).replaceAll("(?s)<script.*?</script>", "");
        assertThat(page.split("class=\"uplot", -1)).hasSize(3);
        // The script makes the legend last, so this shows that it ran to its end.
        assertThat(page).containsPattern("</canvas>=&lt;/script&gt;").doesNotContain("<b id");
    }

    @Test
    void theTexCompiles() throws IOException, InterruptedException {
        assumeTrue(
                onPath("kpsewhich").isPresent()
                        && new ProcessBuilder("kpsewhich", "pgfplots.sty", "standalone.cls")
                                        .start()
                                        .waitFor()
                                == 0,
                "LaTeX with pgfplots and standalone is not installed");
        assertThat(output(List.of("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "range.tex")))
                .contains("1 page");
    }

    private static Figure figure(String keys) {
        return Run.of(Definition.parse(
                        "{waveform: {frames: 4, subcarriers: 2, frame: 12.8 us}, trials: 2, " + keys + "}", "test"))
                .execute()
                .figures()
                .get(0);
    }

    private static Map<String, String> colours(Figure figure) {
        return Plot.of(figure).legend().stream().collect(Collectors.toMap(Plot.Curve::label, Plot.Curve::colour));
    }

    @Test
    void aNameKeepsItsColourWhateverItsCompany() {
        Figure many = figure(
                "estimators: [omp, nls-grid], sweep: {waveform.schedule: [dc, mc-ud, mc-ed], waveform.guard: [8 us, 9 us]}");
        assertThat(Plot.of(many).panels()).containsExactly("nls-grid", "omp");
        assertThat(many.x().label()).isEqualTo("Guard interval (s)");
        assertThat(colours(many))
                .containsAllEntriesOf(
                        colours(figure("sweep: {waveform.schedule: [mc-ed, mc-ud], scene.snr: [20, 30]}")));
        assertThat(colours(figure("estimators: [omp]")).get("omp"))
                .isEqualTo(
                        colours(figure("estimators: [joint-ml, nls-grid, omp]")).get("omp"));
    }

    @Test
    void pointsThatALogAxisCannotShowCostNoFigure() throws IOException {
        double[] x = {1, 2, 3, 4};
        Figure figure = Figure.of(
                "odd",
                "Odd",
                Axis.logarithmic("x"),
                Axis.logarithmic("y"),
                List.of(
                        Series.line("some", 0, x, new double[] {0, 0.1, Double.NaN, Double.POSITIVE_INFINITY}),
                        Series.line("none", 1, x, new double[4])));
        assertThat(Plot.of(figure).curves())
                .singleElement()
                .satisfies(curve -> assertThat(curve.dots()).containsExactly(new Plot.Dot(2, 0.1, 0.1, 0.1)));
        assumeTrue(Files.exists(folder.resolve("range.png")), "no fonts are installed");
        for (Figure each :
                List.of(figure, Figure.of("empty", "Empty", Axis.linear("x"), Axis.logarithmic("y"), List.of()))) {
            Plots.write(each, folder.resolve("odd.png"));
            assertThat(ImageIO.read(folder.resolve("odd.png").toFile()).getWidth())
                    .isEqualTo(1520);
        }
    }
}
