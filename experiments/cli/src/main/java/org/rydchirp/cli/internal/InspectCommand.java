package org.rydchirp.cli.internal;

import java.nio.file.Path;
import java.util.List;
import org.rydchirp.captures.Inspection;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.results.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Show what the reader understands of a capture, whether or not it fits a setup.",
        footer = "  rydchirp inspect scope.csv")
final class InspectCommand implements Action {
    @Parameters(paramLabel = "CAPTURE", description = "An array, text, WAV or SigMF file.")
    Path capture = Path.of("");

    @Mixin
    ReaderFlags flags = new ReaderFlags();

    @Mixin
    Console console = new Console();

    @Override
    public int run(Catalog catalog) {
        Inspection inspection = flags.reader().inspect(capture);
        inspection.notes().forEach(console::say);
        console.print(Table.of(
                "channels",
                List.of("channel", "samples", "interval_s", "first_v", "last_v"),
                inspection.channels().stream()
                        .map(channel -> List.<Object>of(
                                channel.name(), channel.samples(), channel.interval(), channel.first(), channel.last()))
                        .toList()));
        return 0;
    }
}
