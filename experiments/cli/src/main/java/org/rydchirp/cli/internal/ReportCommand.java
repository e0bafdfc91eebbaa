package org.rydchirp.cli.internal;

import java.nio.file.Path;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = "Write a stored run's tables, figures and page again, without computing any trial.",
        footer = "  rydchirp report results/snr")
final class ReportCommand implements Action {
    @Parameters(paramLabel = "DIR", description = "The run's folder, from this release or an earlier one.")
    Path folder = Path.of("");

    @Mixin
    Console console = new Console();

    @Override
    public int run(Catalog catalog) {
        return RunCommand.show(Run.report(folder, catalog), folder, console);
    }
}
