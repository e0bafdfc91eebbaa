package org.rydchirp.cli.internal;

import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Quantities;
import org.rydchirp.physics.internal.support.Require;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "find",
        description = "The transitions near a carrier frequency, strongest first, with the laser that each needs.",
        footer = "  rydchirp atom find Rb87 --carrier=28GHz")
final class FindCommand implements Action {
    @Mixin
    SpeciesFlags flags = new SpeciesFlags();

    @CommandLine.Option(
            names = "--carrier",
            paramLabel = "F",
            required = true,
            description = "The frequency to look near.")
    String carrier = "";

    @CommandLine.Option(
            names = "--within",
            paramLabel = "SHARE",
            description = "How far from it to look (default: 2%%).")
    String within = "2%";

    @CommandLine.Option(
            names = "--count",
            paramLabel = "N",
            description = "How many of the strongest to list (default: 15).")
    int count = 15;

    @Override
    public int run(Catalog catalog) {
        flags.console.print(flags.read(Console::note)
                .near(
                        AtomFlags.positive("--carrier", carrier),
                        Quantities.share("--within", within),
                        Require.atLeast("--count", count, 1)));
        return 0;
    }
}
