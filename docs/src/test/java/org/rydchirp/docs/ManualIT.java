package org.rydchirp.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;

/** Runs the commands that the manual shows, and holds its snippets and links to the files that they come from. */
class ManualIT {
    static final String PYTHON = System.getenv().getOrDefault("PYTHON", "python3");

    static boolean hasNumPy() throws IOException, InterruptedException {
        return Shell.run(Shell.ROOT, "sh", "-c", PYTHON + " -c 'import numpy, scipy'")
                        .status()
                == 0;
    }

    static Stream<Path> pages() throws IOException {
        return Stream.concat(
                Stream.of(Shell.ROOT.resolve("README.md")),
                Shell.list(Shell.ROOT.resolve("docs")).stream()
                        .filter(file -> file.toString().endsWith(".md")));
    }

    private static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String squeezed(String code) {
        return code.replaceAll("\\s+", "");
    }

    @ParameterizedTest
    @MethodSource("pages")
    void snippetsAreCutFromTheExamplesAndLinksLeadSomewhere(Path page) throws IOException {
        StringBuilder examples = new StringBuilder();
        try (Stream<Path> own = Files.walk(Shell.ROOT.resolve("docs/examples"));
                Stream<Path> starters =
                        Files.walk(Shell.ROOT.resolve("experiments/core/src/main/resources/rydchirp-starters"))) {
            for (Path file : Stream.concat(own, starters)
                    .filter(each -> each.toString().matches(".*\\.(java|xml|py)"))
                    .toList()) {
                examples.append(squeezed(Files.readString(file)));
            }
        }
        for (String snippet : blocks(page, "(?:java|xml|python)")) {
            for (String piece : snippet.split("(?m)^ *// \\.\\.\\.$", -1)) {
                assertThat(examples.indexOf(squeezed(piece))).as(piece).isNotNegative();
            }
        }
        for (String yaml : blocks(page, "yaml")) {
            assertThat(Run.of(Definition.parse(yaml, page.toString()))
                            .sweep()
                            .point(0)
                            .estimators())
                    .isNotEmpty();
        }
        for (java.util.regex.MatchResult link : Pattern.compile("\\]\\((?!https?:)([^)#]*)#?([^)]*)\\)")
                .matcher(Files.readString(page))
                .results()
                .toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (!link.group(2).isEmpty()) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.matches("#+ .*"))
                                .map(line -> line.replaceFirst("#+ ", "")
                                        .toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .replace(' ', '-')))
                        .as(link.group())
                        .contains(link.group(2));
            }
        }
    }

    /** Runs each {@code sh} block's lines that call rydchirp or Python, with few trials. */
    @ParameterizedTest
    @MethodSource("pages")
    @Execution(ExecutionMode.CONCURRENT)
    @Tag("slow")
    void theCommandsRun(Path page, @TempDir Path folder) throws IOException, InterruptedException {
        for (String example : List.of("plugin", "pipeline", "receiver", "acceleration", "noise", "task")) {
            assertThat(Examples.built(example)).isDirectory();
        }
        Shell.run(folder, "cp", "-R", Examples.PLACE.resolve("docs"), ".").succeeded();
        for (String block : blocks(page, "sh")) {
            assumeTrue(!block.contains("python3") || hasNumPy(), "Python with NumPy and SciPy is not installed");
            for (String line : block.replace("\\\n", "")
                    .lines()
                    .map(each -> each.replaceFirst(" +#.*", ""))
                    .filter(each -> each.matches("(\\./rydchirp|python3) .*"))
                    .toList()) {
                String command = (line.startsWith("./rydchirp run") ? line + " --trials 2" : line)
                        .replace("./rydchirp", Shell.JAVA + " -XX:TieredStopAtLevel=1 -jar " + Shell.JAR)
                        .replaceFirst("^python3", PYTHON);
                Shell.Result result = Shell.run(folder, "sh", "-c", command);
                assertThat(result.status()).as(line + "\n" + result.err()).isZero();
                if (line.startsWith("./rydchirp score")) {
                    assertThat(result.out().lines().toList().get(1))
                            .as("no outliers in the round trip")
                            .endsWith(" 0");
                }
            }
        }
    }
}
