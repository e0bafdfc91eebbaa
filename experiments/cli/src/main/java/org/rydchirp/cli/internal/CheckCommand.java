package org.rydchirp.cli.internal;

import java.util.List;
import org.rydchirp.estimation.contract.Check;
import org.rydchirp.estimation.contract.Contract;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.definition.ChosenEstimator;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.run.Job;
import org.rydchirp.experiments.results.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Run the estimator contract on one estimator.",
        footer = "  rydchirp check nomp --plugins nomp.jar")
final class CheckCommand implements Action {
    @Parameters(paramLabel = "ID", description = "An installed estimator, or YAML like '{id: omp, grid: 16384}'.")
    String id = "";

    @Mixin
    Console console = new Console();

    @Override
    public int run(Catalog catalog) {
        ChosenEstimator choice = Job.of(Document.defaults().withEstimators(id), catalog)
                .sweep()
                .point(0)
                .chosen()
                .get(0);
        // A file that an option names is refused here if it is missing.
        var unused = choice.identity();
        List<Check> checks =
                Contract.of(choice.provider()).withOptions(choice.options()).run();
        console.print(Table.of(
                "contract",
                List.of("rule", "result", "detail"),
                checks.stream()
                        .map(check -> List.of(check.rule(), check.passed() ? "passed" : "FAILED", check.detail()))
                        .toList()));
        return checks.stream().allMatch(Check::passed) ? 0 : Main.FAILED;
    }
}
