package org.rydchirp.cli.internal;

import static java.lang.Math.abs;

import java.io.IOException;
import java.util.List;
import java.util.function.DoubleFunction;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.definition.Quantities;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.atom.DensityMatrix;
import org.rydchirp.physics.atom.RfField;
import org.rydchirp.physics.internal.Require;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "transient",
        description = "rho12 and the populations over time, from the ground state.",
        footer = "  rydchirp atom transient --rabi=5MHz --duration=2us --plot transient.png")
final class TransientCommand implements Action {
    private static final double MOST_RADIANS = 1e7;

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
        AtomFlags.Atom atom = flags.read(catalog);
        double end = Require.positive("--duration", Quantities.time("--duration", duration), "s");
        double rate = Quantities.chirpRate("--chirp", chirp);
        Require.check(
                rate == 0
                        || (abs(rate) * end
                                                + abs(atom.detuning())
                                                + 10 * atom.sensor().ladder().probeRabi())
                                        * end
                                < MOST_RADIANS,
                "--duration",
                end,
                "s",
                "shorter for a chirp, which is followed step by step; does it lack its unit?");
        double[] times = curve.evenly(0, end);
        DoubleFunction<DensityMatrix> state = atom.atRest("transient")
                .follow(DensityMatrix.ground(), RfField.chirp(atom.rabi(), atom.detuning(), rate));
        Table table = CurveFlags.table(
                "transient",
                List.of("time_s", "rho12_re", "rho12_im", "rho11", "rho22", "rho33", "rho44"),
                times,
                time -> {
                    DensityMatrix rho = state.apply(time);
                    return new double[] {
                        time,
                        rho.probeCoherence().re(),
                        rho.probeCoherence().im(),
                        rho.population(1),
                        rho.population(2),
                        rho.population(3),
                        rho.population(4)
                    };
                });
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
