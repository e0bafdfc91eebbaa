package org.rydchirp.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.tasks.Scores;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "score",
        description = "Score a table of estimates, made by any program, against the .yaml beside each capture.",
        footer = "  rydchirp score estimates.csv --captures data --set bound=exact")
final class ScoreCommand implements Action {
    @Parameters(paramLabel = "ESTIMATES.csv", description = "A table with the columns file, range_m and velocity_mps.")
    Path table = Path.of("");

    @CommandLine.Option(
            names = "--captures",
            paramLabel = "DIR",
            description = "The captures' folder. Those that the table leaves out count as missed.")
    @Nullable
    Path folder;

    @Mixin
    Settings settings = new Settings();

    @Mixin
    Console console = new Console();

    @Override
    public int run(Catalog catalog) throws IOException {
        Scores scores = Scores.of(table, folder, settings::over, catalog, Console::warn);
        scores.failure().ifPresent(Console::error);
        console.print(console.format == Console.Format.CSV ? scores.summaryTable() : scores.overview());
        return scores.failure().isPresent() ? Main.FAILED : 0;
    }
}
