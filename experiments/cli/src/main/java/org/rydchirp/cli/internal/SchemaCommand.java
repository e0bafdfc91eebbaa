package org.rydchirp.cli.internal;

import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.tasks.Inventory;
import picocli.CommandLine.Command;

@Command(
        name = "schema",
        description = "Print the JSON Schema of definitions, with which an editor completes and checks them.",
        footer = "  rydchirp schema > definition.schema.json")
final class SchemaCommand implements Action {
    @Override
    public int run(Catalog catalog) {
        System.out.print(Inventory.schema(catalog));
        return 0;
    }
}
