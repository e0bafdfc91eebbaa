package org.rydchirp.cli.internal;

import static java.lang.Math.PI;

import java.io.IOException;
import java.util.List;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.atom.BeatResponse;
import org.rydchirp.physics.internal.Numbers;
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
        AtomFlags.Atom atom = flags.read(catalog);
        BeatResponse response = atom.atRest("response").beatResponse(atom.rabi(), atom.detuning());
        Table table = CurveFlags.table(
                "response",
                List.of("beat_hz", "gain_echo_above", "gain_echo_below"),
                curve.geometrically(AtomFlags.positive("--from", from), AtomFlags.positive("--to", to)),
                beat -> new double[] {beat / (2 * PI), response.gain(beat), response.gain(-beat)});
        flags.console.print(table);
        String bandwidth = "-3 dB bandwidth: " + Numbers.hertz(response.bandwidth());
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
