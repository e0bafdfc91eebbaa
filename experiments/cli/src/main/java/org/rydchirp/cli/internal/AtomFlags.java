package org.rydchirp.cli.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Quantities;
import org.rydchirp.experiments.tasks.AtomStudy;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The atom and its RF field, as all atom commands take them. */
final class AtomFlags {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "A definition, for its receiver (default: the paper's).")
    @Nullable
    Path file;

    @Option(
            names = "--rabi",
            paramLabel = "F",
            description = "The RF Rabi frequency; 0 is plain EIT (default: receiver.reference-rabi).")
    @Nullable
    String rabi;

    @Option(names = "--detuning", paramLabel = "F", description = "The RF detuning (default: 0).")
    String detuning = "0";

    @Option(names = "--probe-detuning", paramLabel = "F", description = "The probe laser's detuning (default: 0).")
    String probeDetuning = "0";

    @Option(
            names = "--coupling-detuning",
            paramLabel = "F",
            description = "The coupling laser's detuning (default: 0).")
    String couplingDetuning = "0";

    @Option(names = "--gamma3", paramLabel = "F", description = "The decay rate of level 3, over 2 pi.")
    @Nullable
    String gamma3;

    @Option(names = "--gamma4", paramLabel = "F", description = "The decay rate of level 4, over 2 pi.")
    @Nullable
    String gamma4;

    @Option(names = "--transit", paramLabel = "F", description = "The transit relaxation rate, over 2 pi.")
    @Nullable
    String transit;

    @Option(names = "--vapour", paramLabel = "T", description = "The vapour's temperature; 0 is at rest.")
    @Nullable
    String vapour;

    @Mixin
    Settings settings = new Settings();

    @Mixin
    Console console = new Console();

    AtomStudy read(Catalog catalog) {
        Definition definition = settings.over(file);
        definition = Settings.with(definition, "receiver.gamma3", gamma3);
        definition = Settings.with(definition, "receiver.gamma4", gamma4);
        definition = Settings.with(definition, "receiver.transit", transit);
        definition = Settings.with(definition, "receiver.vapour", vapour);

        AtomStudy atom = AtomStudy.of(definition, catalog, Console::warn);
        double field = rabi == null ? atom.rabi() : Quantities.angularFrequency("--rabi", rabi);
        if (field < 0) {
            throw new BadInputException("--rabi is " + rabi + "; it must be a frequency, 0 or more.");
        }
        return atom.withField(field, Quantities.angularFrequency("--detuning", detuning))
                .withLaserDetunings(
                        Quantities.angularFrequency("--probe-detuning", probeDetuning),
                        Quantities.angularFrequency("--coupling-detuning", couplingDetuning))
                .withProgress(Heartbeat::done);
    }
}
