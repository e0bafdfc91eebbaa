package org.rydchirp.cli.internal;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.Study;
import org.rydchirp.waveform.sensing.Target;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "bound",
        description = "Print every bound for the listed targets.",
        footer = "  rydchirp bound --set 'scene.targets=[{range: 410 m, velocity: 75 m/s}]'")
final class BoundCommand implements Action {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "A definition. If it lists no targets, those of its first trial are used.")
    @Nullable
    Path file;

    @Mixin
    Settings settings = new Settings();

    @Mixin
    Console console = new Console();

    @Override
    public int run(Catalog catalog) {
        Study study = Study.of(settings.over(file), catalog, Console::warn);
        // First, since it refuses a receiver that is too large before any of its tables is made.
        Table bounds = study.bounds();
        if (!study.point().listsTargets()) {
            Console.note("No targets are listed, so these are the first trial's: "
                    + study.scene(0).targets().stream().map(Target::toString).collect(joining("; ")) + ".");
        }
        console.print(bounds);
        return 0;
    }
}
