package org.rydchirp.cli.internal;

import org.rydchirp.experiments.Catalog;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print a script with which bash or zsh completes commands and flags.",
        footer = "  rydchirp completion > completion.bash")
final class CompletionCommand implements Action {
    @Override
    public int run(Catalog catalog) {
        System.out.print(AutoComplete.bash("rydchirp", new Main().parser()));
        return 0;
    }
}
