package org.rydchirp.cli.internal;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "design",
        description =
                "Show the cell, check a waveform against the design rules, and compare it with the built-in schedules.",
        footer = "  rydchirp design --set waveform.schedule=mc-sym")
final class DesignCommand implements Action {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "A definition (default: every key at its default).")
    @Nullable
    Path file;

    @Mixin
    Settings settings = new Settings();

    @Mixin
    Console console = new Console();

    @Override
    public int run(Catalog catalog) {
        Map<String, Table> sections =
                Study.of(settings.over(file), catalog, Console::warn).design();
        if (console.format == Console.Format.CSV) {
            console.print(Table.of(
                    "design",
                    List.of("section", "item", "quantity", "value"),
                    sections.values().stream()
                            .flatMap(table -> table.rows().stream()
                                    .flatMap(row -> IntStream.range(1, row.size())
                                            .mapToObj(j -> List.of(
                                                    table.name(),
                                                    row.get(0),
                                                    table.columns().get(j),
                                                    row.get(j)))))
                            .toList()));
        } else {
            System.out.print(sections.entrySet().stream()
                    .map(section -> section.getKey() + "\n"
                            + section.getValue().toText().indent(2))
                    .collect(joining("\n")));
        }
        return 0;
    }
}
