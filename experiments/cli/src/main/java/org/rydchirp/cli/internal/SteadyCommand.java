package org.rydchirp.cli.internal;

import org.rydchirp.experiments.Catalog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "steady",
        description = "The steady-state coherence rho12.",
        footer = "  rydchirp atom steady --rabi=5MHz --detuning=2MHz --gamma3=2kHz --vapour=300K")
final class SteadyCommand implements Action {
    @Mixin
    AtomFlags flags = new AtomFlags();

    @Override
    public int run(Catalog catalog) {
        flags.console.print(flags.read(catalog).steady());
        return 0;
    }
}
