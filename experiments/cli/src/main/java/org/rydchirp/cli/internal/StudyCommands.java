package org.rydchirp.cli.internal;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.Study;
import org.rydchirp.waveform.sensing.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The commands that judge a setup without running a trial. */
final class StudyCommands {
    private StudyCommands() {}

    @Command(
            name = "bound",
            description = "Print every bound for the listed targets.",
            footer = "  rydchirp bound --set 'scene.targets=[{range: 410 m, velocity: 75 m/s}]'")
    static void bound(
            @Parameters(
                            paramLabel = "FILE",
                            arity = "0..1",
                            description = "A definition. If it lists no targets, those of its first trial are used.")
                    @Nullable
                    Path file,
            @Mixin Settings settings,
            @Mixin Console console,
            @Mixin Plugins plugins) {
        Study study = Study.of(settings.over(file), plugins.catalog(), Console::warn);
        // First, since it refuses a receiver that is too large before any of its tables is made.
        Table bounds = study.bounds();
        if (!study.point().listsTargets()) {
            Console.note("No targets are listed, so these are the first trial's: "
                    + study.scene(0).targets().stream().map(Target::toString).collect(joining("; ")) + ".");
        }
        console.print(bounds);
    }

    @Command(
            name = "design",
            description =
                    "Show the cell, check a waveform against the design rules, and compare it with the built-in schedules.",
            footer = "  rydchirp design --set waveform.schedule=mc-sym")
    static void design(
            @Parameters(
                            paramLabel = "FILE",
                            arity = "0..1",
                            description = "A definition (default: every key at its default).")
                    @Nullable
                    Path file,
            @Mixin Settings settings,
            @Mixin Console console,
            @Mixin Plugins plugins) {
        Study study = Study.of(settings.over(file), plugins.catalog(), Console::warn);
        StringJoiner text = new StringJoiner("\n");
        List<List<Object>> cells = new ArrayList<>();
        study.design().forEach((title, table) -> {
            text.add(title + "\n" + table.toText().indent(2));
            for (List<Object> row : table.rows()) {
                for (int j = 1; j < row.size(); j++) {
                    cells.add(List.of(table.name(), row.get(0), table.columns().get(j), row.get(j)));
                }
            }
        });
        if (console.isCsv()) {
            console.print(Table.of("design", List.of("section", "item", "quantity", "value"), cells));
        } else {
            System.out.print(text);
        }
    }
}
