package org.rydchirp.cli.internal;

import static java.lang.Math.PI;

import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.Numbers;
import org.rydchirp.physics.readout.Readout;
import org.rydchirp.physics.readout.ReadoutModel;
import org.rydchirp.physics.readout.Sensitivity;
import org.rydchirp.physics.readout.Sensor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "sensitivity",
        description = "The sensitivity in nV/cm/sqrt(Hz) by source of noise, and the best reference for the waveform.",
        footer = "  rydchirp atom sensitivity --rabi=0.6MHz --plot sensitivity.png")
final class SensitivityCommand implements Action {
    /** From V/m to nV/cm. */
    private static final double NANOVOLTS_PER_CM = 1e7;

    private static final List<String> COLUMNS =
            List.of("rabi_hz", "shot_nv_cm_rthz", "blackbody_nv_cm_rthz", "electronic_nv_cm_rthz", "total_nv_cm_rthz");

    @Mixin
    AtomFlags flags = new AtomFlags();

    @Mixin
    CurveFlags curve = new CurveFlags();

    @Override
    public int run(Catalog catalog) throws IOException {
        AtomFlags.Atom atom = flags.read(catalog);
        Sensor sensor = atom.sensor();
        Readout readout = ReadoutModel.masterEquation().create(sensor);
        double[] sweep = Detunings.sweptBy(atom.setup());
        double best = Sensitivity.bestRabi(sensor, readout, sweep);
        BiFunction<Double, double[], List<Object>> row = (rabi, detunings) -> {
            Sensitivity found = Sensitivity.of(sensor, readout, rabi, detunings);
            return List.of(
                    rabi / (2 * PI),
                    NANOVOLTS_PER_CM * found.shot(),
                    NANOVOLTS_PER_CM * found.blackbody(),
                    NANOVOLTS_PER_CM * found.electronic(),
                    NANOVOLTS_PER_CM * found.total());
        };
        flags.console.print(Table.of(
                "sensitivity",
                named("case", COLUMNS),
                List.of(
                        named(
                                "at a detuning of " + Numbers.hertz(atom.detuning()),
                                row.apply(atom.rabi(), new double[] {atom.detuning()})),
                        named("over the waveform", row.apply(atom.rabi(), sweep)),
                        named("over the waveform, best reference", row.apply(best, sweep)))));
        if (curve.plot != null) {
            Table table = CurveFlags.table(
                    "sensitivity",
                    COLUMNS,
                    curve.geometrically(best / 8, best * 8),
                    rabi -> row.apply(rabi, sweep).stream()
                            .mapToDouble(cell -> (Double) cell)
                            .toArray());
            curve.draw(
                    table,
                    "Sensitivity over the waveform",
                    Axis.logarithmic("Reference Rabi frequency (MHz)"),
                    1e-6,
                    Axis.logarithmic("Sensitivity (nV/cm per root Hz)"),
                    COLUMNS.get(4),
                    "total",
                    COLUMNS.get(1),
                    "shot",
                    COLUMNS.get(2),
                    "blackbody",
                    COLUMNS.get(3),
                    "electronic");
        }
        return 0;
    }

    private static <T> List<T> named(T name, List<T> rest) {
        return Stream.concat(Stream.of(name), rest.stream()).toList();
    }
}
