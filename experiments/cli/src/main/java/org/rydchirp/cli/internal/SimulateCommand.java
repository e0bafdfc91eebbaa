package org.rydchirp.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.tasks.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = "Write a capture and, beside it, a .yaml with its setup, seed and true targets.",
        footer = "  rydchirp simulate --out capture.npy --set scene.snr=30dB")
final class SimulateCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "0..1", description = "A definition (default: every key at its default).")
    @Nullable
    Path file;

    @Option(
            names = "--out",
            paramLabel = "CAPTURE",
            required = true,
            description = "A name ending in .npy, .mat or .csv.")
    Path out = Path.of("");

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "Write N numbered captures: the first N trials of a run.")
    @Nullable
    Integer count;

    @Option(names = "--whitened", description = "Also write the whitened traces, the gain and the chirp rates.")
    boolean whitened;

    @Mixin
    Plugins plugins = new Plugins();

    @Mixin
    Settings settings = new Settings();

    @Override
    public Integer call() throws IOException {
        Simulation simulation = Simulation.of(settings.over(file), plugins.catalog(), Console::warn)
                .withProgress(Heartbeat::done);
        simulation = file == null ? simulation : simulation.sparing(file);
        simulation = whitened ? simulation.withWhitened() : simulation;
        if (count == null) {
            Console.note("Wrote " + out + " and " + simulation.write(out) + ".");
        } else {
            List<Path> captures = simulation.write(out, count);
            Console.note("Wrote " + captures.get(0)
                    + (count > 1 ? " to " + captures.get(count - 1) + ", each with its .yaml." : " with its .yaml."));
        }
        return 0;
    }
}
