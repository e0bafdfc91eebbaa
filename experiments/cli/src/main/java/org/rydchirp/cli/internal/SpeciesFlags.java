package org.rydchirp.cli.internal;

import org.rydchirp.physics.alkali.Species;
import org.rydchirp.experiments.definition.Quantities;
import picocli.CommandLine;
import java.util.function.Consumer;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Mixin;
import org.rydchirp.experiments.tasks.Transitions;

/** What the commands about transitions share. */
final class SpeciesFlags {
    @Parameters(index = "0", paramLabel = "SPECIES", description = "Cs133 (or Cs), Rb85 or Rb87.")
    String species = "";

    @CommandLine.Option(names = "--temperature", paramLabel = "T", description = "That of the blackbody radiation, for the lifetimes (default: 300 K).")
    String temperature = "300 K";

    @Mixin
    Console console = new Console();

    Transitions read(Consumer<String> notes) {
        return Transitions.of(Species.parse(species), Quantities.temperature("--temperature", temperature), notes);
    }
}
