package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Point;
import picocli.CommandLine;

/** Gives each of the manual's definitions to each command that takes one. */
class EveryExampleTest extends AtTheCommandLine {
    /** The arguments of each command, in which % is the definition. The varied key leaves the receiver's tables as they are. */
    private static final Map<String, String> COMMANDS = new TreeMap<>(Map.ofEntries(
            Map.entry("run", "% --trials 1 --out @run"),
            Map.entry("simulate", "% --whitened --out @capture.npy"),
            Map.entry("estimate", "@capture.npy --setup % --plot @map.png"),
            Map.entry("bound", "%"),
            Map.entry("design", "%"),
            Map.entry("optimise", "% --vary electronic-noise=0..1e-9 --candidates 5 --out @best.yaml"),
            Map.entry("atom steady", "%"),
            Map.entry("atom transient", "% --duration 0.2us --points 3"),
            Map.entry("atom response", "% --points 3"),
            Map.entry("atom transfer", "% --points 3"),
            Map.entry("atom spectrum", "% --points 3"),
            Map.entry("atom sensitivity", "%")));

    private static Stream<CommandLine> withSubcommands(CommandLine command) {
        return Stream.concat(
                Stream.of(command),
                command.getSubcommands().values().stream().distinct().flatMap(EveryExampleTest::withSubcommands));
    }

    @Test
    void noCommandIsForgotten() {
        assertThat(withSubcommands(new Main().parser())
                        .map(CommandLine::getCommandSpec)
                        .filter(command -> command.findOption("--set") != null)
                        .map(command -> command.qualifiedName().replace("rydchirp ", "")))
                .containsExactlyInAnyOrderElementsOf(Stream.concat(COMMANDS.keySet().stream(), Stream.of("score"))
                        .toList());
    }

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../../docs/examples/definitions"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    @Tag("slow")
    void eachCommandGivesAResultOrAsksForOneSetup(Path example) throws IOException {
        Point first = Run.of(Definition.read(example)).sweep().point(0);
        boolean sweeps = Run.of(Definition.read(example)).sweep().size() > 1;
        ok("simulate " + example + " --set sweep={} --out @capture.npy");
        COMMANDS.forEach((command, arguments) -> {
            String line = command + " " + arguments.replace("%", example.toString());
            if (sweeps && !command.equals("run")) {
                assertThat(run(line).err()).as(line).contains("The definition sweeps", "--set 'sweep={}'");
                line += " --set sweep={}";
            }
            Reply reply = run(line);
            assertThat(reply.status()).as(line + "\n" + reply.err()).isZero();
            assertThat(reply.out() + reply.err()).as(line).isNotBlank().doesNotContain("NaN", "Infinity", "Exception");
            if (command.startsWith("atom")) {
                assertThat(reply.err().contains("has no atom"))
                        .as(line)
                        .isEqualTo(!first.setup().receiver().frontEnd().hasAtom());
            }
        });
        // score finds the definition beside the capture.
        Files.writeString(
                folder.resolve("found.csv"),
                ok("estimate @capture.npy --format csv").out());
        assertThat(ok("score @found.csv --format csv").out()).contains("range_nrmse");
        ok("report @run");
        ok("bound @best.yaml");
    }
}
