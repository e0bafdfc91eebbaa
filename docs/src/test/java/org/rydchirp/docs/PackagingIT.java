package org.rydchirp.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PackagingIT {
    @TempDir
    Path folder;

    /** This JDK, and the home of another if {@code -Dother.jdk} names one. */
    static Stream<String> jdks() {
        return Stream.of(System.getProperty("java.home"), System.getProperty("other.jdk", ""))
                .filter(home -> !home.isEmpty());
    }

    @ParameterizedTest
    @MethodSource("jdks")
    @Tag("slow")
    void theJarRunsAloneWithoutJvmWarnings(String home) throws IOException, InterruptedException {
        Files.copy(Shell.JAR, folder.resolve("rydchirp.jar"));
        for (String arguments : List.of(
                "run paper --trials 5",
                "simulate --out a.npy",
                "estimate a.npy",
                "run digitiser --trials 1 --plugins "
                        + Examples.built("pipeline").resolve("target/digitiser.jar"))) {
            Shell.Result result = Shell.run(
                            folder,
                            Stream.concat(
                                            Stream.of(home + "/bin/java", "-Xmx256m", "-jar", "rydchirp.jar"),
                                            Arrays.stream(arguments.split(" ")))
                                    .toArray())
                    .succeeded();
            assertThat(result.err()).doesNotContain("WARNING", "SLF4J", "VM warning");
        }
        assertThat(folder.resolve("results/paper/claims.csv")).content().hasLineCount(10);
    }

    @Test
    void theArchiveRunsFromAPathWithASpace() throws IOException, InterruptedException {
        String name = "rydchirp-" + System.getProperty("rydchirp.version");
        Path place = Files.createDirectory(folder.resolve("my tools"));
        Shell.run(place, "tar", "xzf", Shell.ROOT.resolve("target/" + name + ".tar.gz"))
                .succeeded();
        Path home = place.resolve(name);
        assertThat(Shell.run(
                                folder,
                                home.resolve("rydchirp"),
                                "bound",
                                home.resolve("docs/examples/definitions/fmcw.yaml"))
                        .succeeded()
                        .out())
                .contains("coherent");
        assertThat(List.of(
                        "definition.schema.json",
                        "completion.bash",
                        "THIRD-PARTY.txt",
                        "CITATION.cff",
                        "javadoc/estimation/index.html"))
                .allSatisfy(file -> assertThat(home.resolve(file)).isNotEmptyFile());
        try (ZipFile jar = new ZipFile(home.resolve("lib/rydchirp.jar").toFile())) {
            assertThat(jar.stream()
                            .map(ZipEntry::getName)
                            .filter(entry -> entry.matches("(?i)(META-INF/(third-party/)?)?(LICENSE|NOTICE)[^/]*")))
                    .containsExactlyInAnyOrder("META-INF/third-party/LICENSE", "META-INF/third-party/NOTICE");
        }
    }

    @Test
    void withoutFontsOnlyThePngsAreMissing() throws IOException, InterruptedException {
        assumeTrue(System.getProperty("os.name").equals("Linux"), "fonts are hidden through fontconfig");
        Path config = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig></fontconfig>");
        List<String> command = new ArrayList<>(Shell.command("run chirps --trials 1 --out r"));
        command.add(1, "-Duser.home=" + folder);
        assertThat(Shell.start(folder, Map.of("FONTCONFIG_FILE", config.toString()), command)
                        .finish()
                        .succeeded()
                        .err())
                .containsOnlyOnce("no fonts are installed");
        assertThat(Shell.list(folder.resolve("r")))
                .extracting(file -> file.getFileName().toString())
                .contains("summary.csv", "range.tex", "report.html")
                .noneMatch(name -> name.endsWith(".png"));
    }

    @Test
    @Tag("slow")
    void progressIsABarOnATerminalAndPlainLinesElsewhere() throws IOException, InterruptedException {
        assertThat(Shell.rydchirp(folder, "run chirps --trials 1").succeeded().err())
                .contains("10 of 10 trials")
                .doesNotContain("\r");
        assumeTrue(
                Shell.run(folder, "sh", "-c", "script --version").status() == 0,
                "util-linux's script is not installed");
        assertThat(Shell.run(
                                folder,
                                "script",
                                "-qec",
                                String.join(" ", Shell.command("run chirps --trials 2")),
                                "typescript")
                        .succeeded()
                        .out())
                .containsPattern("\rchirps 100% \\[=+\\]");
    }

    @Test
    void aSetupThatWillNotFitTheHeapIsRefused() throws IOException, InterruptedException {
        Shell.Result result = Shell.rydchirp(folder, "simulate --out a.npy --set waveform.repeats=100");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("needs about", "-Xmx");
    }

    @Test
    void numPyAndSciPyReadWhatSimulateWrites() throws IOException, InterruptedException {
        assumeTrue(ManualIT.hasNumPy(), "Python with NumPy and SciPy is not installed");
        for (String format : List.of("npy", "mat", "csv")) {
            Shell.rydchirp(folder, "simulate --set waveform.frames=3 --set waveform.frame=5us --out a." + format)
                    .succeeded();
        }
        assertThat(Shell.run(folder, ManualIT.PYTHON, "-c", """
                import numpy, scipy.io
                a = numpy.load('a.npy')
                text = numpy.loadtxt('a.csv', delimiter=',', skiprows=1)[:, 1:].reshape(3, 100, 8).transpose(0, 2, 1)
                print(a.shape, numpy.array_equal(a, scipy.io.loadmat('a.mat')['voltage']), numpy.array_equal(a, text))
                """).succeeded().out())
                .isEqualTo("(3, 8, 100) True True\n");
    }
}
