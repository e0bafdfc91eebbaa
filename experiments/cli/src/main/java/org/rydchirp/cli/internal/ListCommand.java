package org.rydchirp.cli.internal;

import java.util.List;
import java.util.Set;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.Inventory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "list",
        description = "List the installed estimators, receivers and experiments, with their options and keys.",
        footer = "  rydchirp list --plugins my-estimator.jar")
final class ListCommand implements Action {
    @Mixin
    Console console = new Console();

    @Override
    public int run(Catalog catalog) {
        Table installed = Inventory.list(catalog);
        // For reading, options and keys stand indented under what they belong to.
        console.print(
                console.format == Console.Format.CSV
                        ? installed
                        : Table.of(
                                installed.name(),
                                installed.columns(),
                                installed.rows().stream()
                                        .map(row -> Set.of("option", "key")
                                                        .contains(row.get(0).toString())
                                                ? List.of(
                                                        row.get(0),
                                                        "  "
                                                                + row.get(1)
                                                                        .toString()
                                                                        .replaceFirst(
                                                                                row.get(0)
                                                                                                .equals("option")
                                                                                        ? ".*\\."
                                                                                        : "",
                                                                                ""),
                                                        "",
                                                        row.get(3))
                                                : row)
                                        .toList()));
        return 0;
    }
}
