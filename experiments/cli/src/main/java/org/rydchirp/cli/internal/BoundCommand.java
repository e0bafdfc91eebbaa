package org.rydchirp.cli.internal;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.run.DesignChecks;
import org.rydchirp.experiments.internal.run.Job;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;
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
        Job job = Job.of(settings.over(file), catalog);
        SweepPoint point = Settings.onlyPoint(job);
        point.warnings().forEach(Console::warn);
        DesignChecks.rules(point).stream()
                .filter(rule -> !rule.isMet())
                .forEach(rule -> Console.warn(DesignChecks.warning(rule)));
        Scene scene = job.pipeline().scenes().scene(point, TrialRandom.of(point.seed(), 0));
        if (!point.listsTargets()) {
            Console.note("No targets are listed, so these are the first trial's: "
                    + scene.targets().stream().map(Target::toString).collect(joining("; ")) + ".");
        }
        List<List<Object>> rows = new ArrayList<>();
        for (Bound bound : job.pipeline().vocabulary().bounds()) {
            SceneBound result = bound.evaluate(point.setup(), scene);
            result.warning().ifPresent(warning -> Console.warn(bound.id() + ": " + warning));
            IntStream.range(0, scene.targets().size())
                    .forEach(k -> rows.add(List.of(bound.id(), k + 1, result.rangeSd(k), result.velocitySd(k))));
        }
        console.print(Table.of("bounds", List.of("bound", "target", "range_sd_m", "velocity_sd_mps"), rows));
        return 0;
    }
}
