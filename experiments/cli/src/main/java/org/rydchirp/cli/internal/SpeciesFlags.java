package org.rydchirp.cli.internal;

import java.util.function.Consumer;
import org.rydchirp.experiments.definition.Quantities;
import org.rydchirp.experiments.tasks.Transitions;
import org.rydchirp.physics.alkali.Species;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands about transitions share. */
final class SpeciesFlags {
    @Parameters(index = "0", paramLabel = "SPECIES", description = "Cs133 (or Cs), Rb85 or Rb87.")
    String species = "";

    @Option(
            names = "--temperature",
            paramLabel = "T",
            description = "That of the blackbody radiation, for the lifetimes (default: 300 K).")
    String temperature = "300 K";

    @Mixin
    Console console = new Console();

    Transitions read(Consumer<String> notes) {
        return Transitions.of(Species.parse(species), Quantities.temperature("--temperature", temperature), notes);
    }
}
