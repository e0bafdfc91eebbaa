package org.rydchirp.cli.internal;

import java.util.List;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.atom.Coherence;
import org.rydchirp.physics.atom.MasterEquation;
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
        AtomFlags.Atom atom = flags.read(catalog);
        Coherence rho = MasterEquation.of(atom.sensor().ladder())
                .vapourCoherence(atom.rabi(), atom.detuning(), atom.sensor().vapourTemperature());
        flags.console.print(Table.of("steady", List.of("rho12_re", "rho12_im"), List.of(List.of(rho.re(), rho.im()))));
        return 0;
    }
}
