package org.rydchirp.cli.internal;

import java.io.IOException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Quantities;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.support.Require;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "transient",
        description = "rho12 and the populations over time, from the ground state.",
        footer = "  rydchirp atom transient --rabi=5MHz --duration=2us --plot transient.png")
final class TransientCommand implements Action {

    @CommandLine.Option(
            names = "--duration",
            paramLabel = "TIME",
            description = "How long to follow the atom (default: 2 us).")
    String duration = "2 us";

    @CommandLine.Option(
            names = "--chirp",
            paramLabel = "RATE",
            description = "Sweep the RF detuning at this chirp rate.")
    String chirp = "0";

    @Mixin
    AtomFlags flags = new AtomFlags();

    @Mixin
    CurveFlags curve = new CurveFlags();

    @Override
    public int run(Catalog catalog) throws IOException {
        double end = Require.positive("--duration", Quantities.time("--duration", duration), "s");
        Table table = flags.read(catalog).evolution(Quantities.chirpRate("--chirp", chirp), curve.evenly(0, end));
        flags.console.print(table);
        curve.draw(
                table,
                "Transient from the ground state",
                Axis.linear("Time (µs)"),
                1e6,
                Axis.linear("Element of the density matrix"),
                "rho12_im",
                "Im ρ12",
                "rho12_re",
                "Re ρ12",
                "rho33",
                "ρ33",
                "rho44",
                "ρ44");
        return 0;
    }
}
