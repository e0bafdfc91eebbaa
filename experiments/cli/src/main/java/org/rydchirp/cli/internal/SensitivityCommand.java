package org.rydchirp.cli.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Quantities;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.AtomStudy;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "sensitivity",
        description = "The sensitivity in nV/cm/sqrt(Hz) by source of noise, and the best reference for the waveform.",
        footer = "  rydchirp atom sensitivity --rabi=0.6MHz --plot sensitivity.png")
final class SensitivityCommand implements Action {

    @CommandLine.Option(
            names = "--beats",
            paramLabel = "F",
            split = ",",
            description =
                    "The echoes' beats over the waveform, of either sign; 0 is an atom that follows at once (default: those of the scene).")
    List<String> beats = new ArrayList<>();

    @Mixin
    AtomFlags flags = new AtomFlags();

    @Mixin
    CurveFlags curve = new CurveFlags();

    @Override
    public int run(Catalog catalog) throws IOException {
        AtomStudy atom = flags.read(catalog)
                .withBeats(beats.stream()
                        .mapToDouble(beat -> Quantities.angularFrequency("--beats", beat))
                        .toArray());
        flags.console.print(atom.sensitivity());
        Console.note("The first row is for a beat of 0, and the others are for "
                + (beats.isEmpty()
                        ? "the beats of targets all over scene.range and scene.velocity. --beats=0 gives the figures of an atom that follows at once, as the paper's does."
                        : "the beats that were given."));
        if (curve.plot != null) {
            Table table = atom.sensitivityAroundBest(curve.geometrically(1.0 / 8, 8));
            List<String> columns = table.columns();
            curve.draw(
                    table,
                    "Sensitivity over the waveform",
                    Axis.logarithmic("Reference Rabi frequency (MHz)"),
                    1e-6,
                    Axis.logarithmic("Sensitivity (nV/cm per root Hz)"),
                    columns.get(4),
                    "total",
                    columns.get(1),
                    "shot",
                    columns.get(2),
                    "blackbody",
                    columns.get(3),
                    "electronic");
        }
        return 0;
    }
}
