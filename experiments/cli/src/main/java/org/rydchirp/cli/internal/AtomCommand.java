package org.rydchirp.cli.internal;

import picocli.CommandLine.Command;

@Command(
        name = "atom",
        description = "Solve the atom's master equation.",
        footer = "  rydchirp atom steady --rabi=5MHz --detuning=2MHz",
        subcommands = {
            SteadyCommand.class,
            TransientCommand.class,
            ResponseCommand.class,
            SpectrumCommand.class,
            SensitivityCommand.class
        })
final class AtomCommand {}
