package org.rydchirp.cli.internal;

import org.rydchirp.experiments.Catalog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "transition",
        description = "The frequency, dipoles, coupling laser and lifetimes of one transition.",
        footer = "  rydchirp atom transition Cs133 60D5/2 63P3/2")
final class TransitionCommand implements Action {
    @Mixin
    SpeciesFlags flags = new SpeciesFlags();

    @Parameters(index = "1", paramLabel = "LOWER", description = "The state that the coupling laser reaches.")
    String lower = "";

    @Parameters(
            index = "2",
            paramLabel = "UPPER",
            description = "The state that the RF field reaches, even if it lies lower.")
    String upper = "";

    @Override
    public int run(Catalog catalog) {
        flags.console.print(flags.read(Console::warn).one(lower, upper));
        return 0;
    }
}
