package org.rydchirp.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.rydchirp.estimation.contract.Check;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.Inventory;
import org.rydchirp.experiments.tasks.Starters;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The commands about what is installed, and about adding to it. */
final class PluginCommands {
    private PluginCommands() {}

    @Command(
            name = "list",
            description = "List the installed estimators, receivers and experiments, with their options and keys.",
            footer = "  rydchirp list --plugins my-estimator.jar")
    static void list(@Mixin Console console, @Mixin Plugins plugins) {
        Table installed = Inventory.list(plugins.catalog());
        List<List<Object>> indented =
                installed.rows().stream().map(PluginCommands::indented).toList();
        console.print(console.isCsv() ? installed : Table.of(installed.name(), installed.columns(), indented));
    }

    /** For reading, options and keys stand indented under what they belong to. */
    private static List<Object> indented(List<Object> row) {
        String name = row.get(1).toString();
        return switch (row.get(0).toString()) {
            case "option" -> List.of("option", "  " + name.replaceFirst(".*\\.", ""), "", row.get(3));
            case "key" -> List.of("key", "  " + name, "", row.get(3));
            default -> row;
        };
    }

    @Command(
            name = "check",
            description = "Run its contract on one estimator, receiver or bound.",
            footer = "  rydchirp check nomp --plugins nomp.jar")
    static int check(
            @Parameters(
                            paramLabel = "ID",
                            description = "An id, or for an estimator YAML like '{id: omp, grid: 16384}'.")
                    String id,
            @Mixin Console console,
            @Mixin Plugins plugins) {
        List<Check> checks = Inventory.check(id, plugins.catalog());
        List<List<String>> rows = checks.stream()
                .map(check -> List.of(check.rule(), check.passed() ? "passed" : "FAILED", check.detail()))
                .toList();
        console.print(Table.of("contract", List.of("rule", "result", "detail"), rows));
        return checks.stream().allMatch(Check::passed) ? 0 : Main.FAILED;
    }

    @Command(
            name = "new",
            description = "Write a folder with a working estimator, receiver or experiment to start from.",
            footer = "  rydchirp new python-estimator mine")
    static void start(
            @Parameters(
                            paramLabel = "KIND",
                            description =
                                    "estimator (in Java), python-estimator, octave-estimator, receiver or experiment.")
                    String kind,
            @Parameters(
                            paramLabel = "NAME",
                            description = "Its name, and that of the folder: lower-case letters, digits and hyphens.")
                    String name,
            @Mixin Plugins plugins)
            throws IOException {
        System.out.print(Starters.write(kind, Path.of(name), plugins.catalog()));
    }

    @Command(
            name = "schema",
            description = "Print the JSON Schema of definitions, with which an editor completes and checks them.",
            footer = "  rydchirp schema > definition.schema.json")
    static void schema(@Mixin Plugins plugins) {
        System.out.print(Inventory.schema(plugins.catalog()));
    }

    @Command(
            name = "completion",
            description = "Print a script with which bash or zsh completes commands and flags.",
            footer = "  rydchirp completion > completion.bash")
    static void completion() {
        System.out.print(AutoComplete.bash("rydchirp", new Main().parser()));
    }
}
