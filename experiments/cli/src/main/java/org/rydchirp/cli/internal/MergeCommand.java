package org.rydchirp.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Run;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "merge",
        description = "Join the shards of one run.",
        footer = "  rydchirp merge shard-1 shard-2 shard-3 --out results/snr")
final class MergeCommand implements Action {
    @Parameters(paramLabel = "DIR", arity = "1..*", description = "The folders of all shards.")
    List<Path> shards = new ArrayList<>();

    @CommandLine.Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder of the whole run.")
    Path out = Path.of("");

    @Mixin
    Console console = new Console();

    @Override
    public int run(Catalog catalog) {
        return RunCommand.show(Run.merge(shards, out, catalog), out, console);
    }
}
