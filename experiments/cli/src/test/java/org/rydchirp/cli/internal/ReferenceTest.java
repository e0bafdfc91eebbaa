package org.rydchirp.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.everit.json.schema.Schema;
import org.everit.json.schema.ValidationException;
import org.everit.json.schema.loader.SchemaLoader;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.tasks.Inventory;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Makes the manual's reference from the code, and tries the JSON Schema with a validator of someone else's. */
class ReferenceTest extends AtTheCommandLine {
    private static final Path DOCS = Path.of(System.getProperty("rydchirp.root"), "docs");
    private static final Schema SCHEMA = SchemaLoader.load(new JSONObject(Inventory.schema(Catalog.installed())));

    private static String table(List<String> header, Stream<List<?>> rows) {
        return Stream.concat(Stream.of(header, Collections.nCopies(header.size(), "---")), rows)
                .map(row -> row.stream()
                        .map(cell -> cell.toString().replace("|", "\\|"))
                        .collect(joining(" | ", "| ", " |\n")))
                .collect(joining("", "\n", ""));
    }

    private static String code(Object text) {
        return text.toString().isEmpty() ? "" : "`" + text + "`";
    }

    private static String keys() {
        return Inventory.keys(Catalog.installed()).rows().stream()
                .collect(Collectors.groupingBy(
                        row -> row.get(0).toString().replaceFirst("[^.]*$", ""),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(section -> "\n### "
                        + (section.getKey().isEmpty()
                                ? "At the top"
                                : "In `" + section.getKey().replace(".", "`")) + "\n"
                        + table(
                                List.of("Key", "Default", "Meaning", "Values"),
                                section.getValue().stream()
                                        .map(row -> List.of(
                                                code(row.get(0)
                                                        .toString()
                                                        .substring(
                                                                section.getKey().length())),
                                                code(row.get(3)),
                                                row.get(1),
                                                row.get(2)))))
                .collect(joining());
    }

    private static String installed(String kind, String title) {
        return "\n## " + title + "\n"
                + table(
                        List.of("Name", "Meaning"),
                        Inventory.list(Catalog.installed()).rows().stream()
                                .filter(row -> row.get(0).toString().matches(kind))
                                .map(row -> List.of(code(row.get(1)), row.get(3))));
    }

    private static String command(CommandSpec spec, boolean top) {
        List<ArgSpec> own = spec.args().stream()
                .filter(arg -> !arg.hidden()
                        && (top
                                || !(arg.inherited()
                                        || (arg instanceof OptionSpec option
                                                && (option.usageHelp() || option.versionHelp())))))
                .toList();
        return "\n### "
                + (top
                        ? "Flags of every command"
                        : code(spec.qualifiedName().replace("rydchirp ", "")) + "\n\n"
                                + String.join(" ", spec.usageMessage().description()))
                + "\n"
                + (own.isEmpty()
                        ? ""
                        : table(
                                List.of("Argument", "Meaning"),
                                own.stream()
                                        .map(arg -> List.of(
                                                code(
                                                        arg instanceof OptionSpec option
                                                                ? option.longestName()
                                                                        + (option.arity()
                                                                                                .max()
                                                                                        > 0
                                                                                ? " " + option.paramLabel()
                                                                                : "")
                                                                : arg.paramLabel()),
                                                String.join(" ", arg.description())))))
                + spec.subcommands().values().stream()
                        .distinct()
                        .map(each -> command(each.getCommandSpec(), false))
                        .collect(joining());
    }

    @Test
    void theManualsReferenceIsTheCodes() throws IOException {
        String page =
                "# Reference\n\nThis page lists every key of a [definition](definitions.md), all that is built in, and every [command](commands.md). It is generated from the code. The [glossary](glossary.md) explains its terms.\n\n## Keys\n"
                        + keys() + installed("estimator|option", "Estimators and their options")
                        + installed("receiver", "Receivers") + installed("experiment", "Experiments")
                        + "\n## Commands\n" + command(new Main().parser().getCommandSpec(), true);
        Path made = Files.writeString(Path.of("target", "reference.md"), page);
        assertThat(DOCS.resolve("reference.md"))
                .as("If the change is meant, copy %s to docs", made.toAbsolutePath())
                .content(UTF_8)
                .isEqualTo(page);
    }

    private static void validate(String yaml) {
        SCHEMA.validate(JSONObject.wrap(new Load(LoadSettings.builder().build()).loadFromString(yaml)));
    }

    @Test
    void theSchemaAcceptsTheExamplesAndWhatTheProductWrites() throws IOException {
        ok("run chirps --trials 1 --out @r --set waveform.frame=12.8us");
        ok("simulate --out @c.npy --set waveform.frames=2");
        try (Stream<Path> examples = Files.list(DOCS.resolve("examples/definitions"))) {
            assertThat(Stream.concat(examples, Stream.of(folder.resolve("r/run.yaml"), folder.resolve("c.yaml"))))
                    .hasSizeGreaterThan(8)
                    .allSatisfy(file -> validate(Files.readString(file)));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "waveform: {frame: 102.4 µs, max-rate: 1.48 MHz/us}|true",
                "scene.velocity: [-20 km/h, 1e2]|true",
                "receiver: {cell-temperature: 60 °C, density: 4e10 /cm^3}|true",
                "{sweep: {scene: {snr: [1, 2dB]}, estimators.omp.grid: [512]}, trials: 10_000}|true",
                "estimators: [omp, {id: joint-ml, max-targets: 4}]|true",
                "waveform: {fram: 1 us}|false",
                "waveform: {frame: 1 MHz}|false",
                "receiver: {model: linaer}|false",
                "scene: {range: [10]}|false",
                "scene.targets: [{range: 10}]|false",
                "estimators: [{id: omp, max-targets: 4}]|false",
                "sweep: {scene.snr: 10}|false",
                "trials: 0|false"
            })
    void theSchemaAndTheReaderAgree(String yaml, boolean valid) throws IOException {
        Files.writeString(folder.resolve("d.yaml"), yaml);
        assertThat(org.assertj.core.api.Assertions.catchThrowable(
                                () -> Run.of(Definition.read(folder.resolve("d.yaml")))
                                        .sweep()
                                        .point(0)
                                        .estimators())
                        == null)
                .isEqualTo(valid);
        assertThat(org.assertj.core.api.Assertions.catchThrowableOfType(ValidationException.class, () -> validate(yaml))
                        == null)
                .isEqualTo(valid);
    }
}
