package org.rydchirp.cli.internal;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.Catalog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Gives a command what {@code --plugins} has loaded. That flag is the main command's, so that it may stand anywhere. */
@Command
final class Plugins {
    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    Catalog catalog() {
        Main main = (Main) requireNonNull(command).root().userObject();
        return requireNonNull(main.catalog);
    }
}
