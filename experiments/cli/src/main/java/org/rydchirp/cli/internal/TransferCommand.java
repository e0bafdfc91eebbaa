package org.rydchirp.cli.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Quantities;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Table;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "transfer",
        description = "The bias, the complex response H in volts per V/m, and the sensitivity at each beat.",
        footer = "  rydchirp atom transfer --detuning=6.25MHz --beats=1kHz,1MHz,-1MHz")
final class TransferCommand implements Action {
    @CommandLine.Option(
            names = "--beats",
            paramLabel = "F",
            split = ",",
            description = "Beats of either sign (default: a curve).")
    List<String> beats = new ArrayList<>();

    @CommandLine.Option(
            names = "--span",
            paramLabel = "F",
            description = "The curve runs from minus this beat to plus it (default: 10 MHz).")
    String span = "10 MHz";

    @Mixin
    AtomFlags flags = new AtomFlags();

    @Mixin
    CurveFlags curve = new CurveFlags();

    @Override
    public int run(Catalog catalog) throws IOException {
        double highest = AtomFlags.positive("--span", span);
        Table table = flags.read(catalog)
                .transfer(
                        beats.isEmpty()
                                ? curve.evenly(-highest, highest)
                                : beats.stream()
                                        .mapToDouble(beat -> Quantities.angularFrequency("--beats", beat))
                                        .toArray());
        flags.console.print(table);
        curve.draw(
                table,
                "Response to an echo",
                Axis.linear("Beat frequency (MHz)"),
                1e-6,
                Axis.linear("H (V per V/m)"),
                "h_re_m",
                "real part",
                "h_im_m",
                "imaginary part");
        return 0;
    }
}
