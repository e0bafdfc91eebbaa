package org.rydchirp.cli.internal;

import java.util.List;
import org.rydchirp.estimation.contract.Check;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.Inventory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Run its contract on one estimator, receiver or bound.",
        footer = "  rydchirp check nomp --plugins nomp.jar")
final class CheckCommand implements Action {
    @Parameters(paramLabel = "ID", description = "An id, or for an estimator YAML like '{id: omp, grid: 16384}'.")
    String id = "";

    @Mixin
    Console console = new Console();

    @Override
    public int run(Catalog catalog) {
        List<Check> checks = Inventory.check(id, catalog);
        console.print(Table.of(
                "contract",
                List.of("rule", "result", "detail"),
                checks.stream()
                        .map(check -> List.of(check.rule(), check.passed() ? "passed" : "FAILED", check.detail()))
                        .toList()));
        return checks.stream().allMatch(Check::passed) ? 0 : Main.FAILED;
    }
}
