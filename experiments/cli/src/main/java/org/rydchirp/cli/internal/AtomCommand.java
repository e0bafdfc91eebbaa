package org.rydchirp.cli.internal;

import picocli.CommandLine.Command;

@Command(
        name = "atom",
        description = "Look up transitions, and solve the atom's master equation.",
        footer = "  rydchirp atom steady --rabi=5MHz --detuning=2MHz",
        subcommands = {
            FindCommand.class,
            TransitionCommand.class,
            SteadyCommand.class,
            TransientCommand.class,
            ResponseCommand.class,
            TransferCommand.class,
            SpectrumCommand.class,
            SensitivityCommand.class
        })
final class AtomCommand {}
