package org.rydchirp.cli.internal;

import static java.lang.Math.PI;
import static java.lang.Math.exp;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.atom.Coherence;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.atom.MasterEquation;
import org.rydchirp.physics.internal.Numbers;
import org.rydchirp.physics.readout.Sensor;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "spectrum",
        description = "The probe's transmission as a laser is scanned: EIT, or Autler-Townes with an RF field.",
        footer = "  rydchirp atom spectrum --rabi=20MHz --span=60MHz --plot spectrum.png")
final class SpectrumCommand implements Action {
    enum Field {
        COUPLING,
        PROBE,
        RF
    }

    @CommandLine.Option(
            names = "--scan",
            paramLabel = "coupling|probe|rf",
            description = "Whose detuning to scan (default: coupling).")
    Field field = Field.COUPLING;

    @CommandLine.Option(
            names = "--span",
            paramLabel = "F",
            description = "The width of the scan about resonance (default: 40 MHz).")
    String span = "40 MHz";

    @Mixin
    AtomFlags flags = new AtomFlags();

    @Mixin
    CurveFlags curve = new CurveFlags();

    @Override
    public int run(Catalog catalog) throws IOException {
        AtomFlags.Atom atom = flags.read(catalog);
        Sensor sensor = atom.sensor();
        double half = AtomFlags.positive("--span", span) / 2;
        Table table = CurveFlags.table(
                "spectrum",
                List.of("detuning_hz", "rho12_re", "rho12_im", "transmission"),
                curve.evenly(-half, half),
                detuning -> {
                    Ladder ladder = field == Field.COUPLING
                            ? sensor.ladder().withCouplingDetuning(detuning)
                            : field == Field.PROBE ? sensor.ladder().withProbeDetuning(detuning) : sensor.ladder();
                    Coherence rho = MasterEquation.of(ladder)
                            .vapourCoherence(
                                    atom.rabi(),
                                    field == Field.RF ? detuning : atom.detuning(),
                                    sensor.vapourTemperature());
                    return new double[] {
                        detuning / (2 * PI), rho.re(), rho.im(), exp(-sensor.opticalDepthScale() * rho.im())
                    };
                });
        flags.console.print(table);
        curve.draw(
                table,
                atom.rabi() == 0 ? "EIT spectrum" : "Autler-Townes spectrum",
                Axis.linear("Detuning of the "
                        + (field == Field.RF ? "RF field" : field.name().toLowerCase(Locale.ROOT) + " laser")
                        + " (MHz)"),
                1e-6,
                Axis.linear("Absorption, Im ρ12"),
                "rho12_im",
                "RF Rabi frequency " + Numbers.hertz(atom.rabi()));
        return 0;
    }
}
