package org.rydchirp.cli.internal;

import java.io.IOException;
import java.util.Locale;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.AtomStudy;
import org.rydchirp.physics.internal.support.Numbers;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "spectrum",
        description = "The probe's transmission as a laser is scanned: EIT, or Autler-Townes with an RF field.",
        footer = "  rydchirp atom spectrum --rabi=20MHz --span=60MHz --plot spectrum.png")
final class SpectrumCommand implements Action {

    @CommandLine.Option(
            names = "--scan",
            paramLabel = "coupling|probe|rf",
            description = "Whose detuning to scan (default: coupling).")
    AtomStudy.Scan field = AtomStudy.Scan.COUPLING;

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
        AtomStudy atom = flags.read(catalog);
        double half = AtomFlags.positive("--span", span) / 2;
        Table table = atom.spectrum(field, curve.evenly(-half, half));
        flags.console.print(table);
        curve.draw(
                table,
                atom.rabi() == 0 ? "EIT spectrum" : "Autler-Townes spectrum",
                Axis.linear("Detuning of the "
                        + (field == AtomStudy.Scan.RF
                                ? "RF field"
                                : field.name().toLowerCase(Locale.ROOT) + " laser")
                        + " (MHz)"),
                1e-6,
                Axis.linear("Absorption, Im ρ12"),
                "rho12_im",
                "RF Rabi frequency " + Numbers.hertz(atom.rabi()));
        return 0;
    }
}
