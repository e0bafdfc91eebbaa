package org.rydchirp.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rydchirp.captures.Inspection;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.Scores;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that look at captures without running an estimator. */
final class CaptureCommands {
    private CaptureCommands() {}

    @Command(
            name = "inspect",
            description = "Show what the reader understands of a capture, whether or not it fits a setup.",
            footer = "  rydchirp inspect scope.csv")
    static void inspect(
            @Parameters(paramLabel = "CAPTURE", description = "An array, text, WAV or SigMF file.") Path capture,
            @Mixin ReaderFlags flags,
            @Mixin Console console) {
        Inspection inspection = flags.reader().inspect(capture);
        inspection.notes().forEach(console::say);
        List<List<Object>> rows = new ArrayList<>();
        for (Inspection.Channel channel : inspection.channels()) {
            rows.add(List.of(channel.name(), channel.samples(), channel.interval(), channel.first(), channel.last()));
        }
        console.print(Table.of("channels", List.of("channel", "samples", "interval_s", "first_v", "last_v"), rows));
    }

    @Command(
            name = "score",
            description = "Score a table of estimates, made by any program, against the .yaml beside each capture.",
            footer = "  rydchirp score estimates.csv --captures data --set bound=exact")
    static int score(
            @Parameters(
                            paramLabel = "ESTIMATES.csv",
                            description = "A table with the columns file, range_m and velocity_mps.")
                    Path table,
            @Option(
                            names = "--captures",
                            paramLabel = "DIR",
                            description = "The captures' folder. Those that the table leaves out count as missed.")
                    @Nullable
                    Path folder,
            @Mixin Settings settings,
            @Mixin Console console,
            @Mixin Plugins plugins)
            throws IOException {
        Scores scores = Scores.of(table, folder, settings::over, plugins.catalog(), Console::warn);
        scores.failure().ifPresent(Console::error);
        console.print(console.isCsv() ? scores.summaryTable() : scores.overview());
        return scores.failure().isPresent() ? Main.FAILED : 0;
    }
}
