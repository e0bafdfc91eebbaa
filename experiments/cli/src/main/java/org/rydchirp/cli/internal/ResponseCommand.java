package org.rydchirp.cli.internal;

import java.io.IOException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.AtomStudy;
import org.rydchirp.physics.internal.support.Numbers;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "response",
        description = "How well the atom follows a beat, and its -3 dB bandwidth.",
        footer = "  rydchirp atom response --rabi=4MHz --detuning=6.25MHz --plot response.png")
final class ResponseCommand implements Action {
    @CommandLine.Option(names = "--from", paramLabel = "F", description = "The lowest beat (default: 1 kHz).")
    String from = "1 kHz";

    @CommandLine.Option(names = "--to", paramLabel = "F", description = "The highest beat (default: 10 MHz).")
    String to = "10 MHz";

    @Mixin
    AtomFlags flags = new AtomFlags();

    @Mixin
    CurveFlags curve = new CurveFlags();

    @Override
    public int run(Catalog catalog) throws IOException {
        AtomStudy atom = flags.read(catalog);
        Table table =
                atom.response(curve.geometrically(AtomFlags.positive("--from", from), AtomFlags.positive("--to", to)));
        flags.console.print(table);
        String bandwidth = "-3 dB bandwidth: " + Numbers.hertz(atom.bandwidth());
        flags.console.say(bandwidth);
        curve.draw(
                table,
                "Response to a beat; " + bandwidth,
                Axis.logarithmic("Beat frequency (Hz)"),
                1,
                Axis.logarithmic("Swing of Im ρ12 over its static value"),
                "gain_echo_above",
                "echo above the reference",
                "gain_echo_below",
                "echo below the reference");
        return 0;
    }
}
