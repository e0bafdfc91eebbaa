package org.rydchirp.cli.internal;

import java.util.ArrayList;
import java.util.List;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.internal.Plugins;
import org.rydchirp.experiments.results.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "list",
        description = "List the installed estimators with their options, and the experiments.",
        footer = "  rydchirp list --plugins my-estimator.jar")
final class ListCommand implements Action {
    @Mixin
    Console console = new Console();

    @Override
    public int run(Catalog catalog) {
        List<List<Object>> rows = new ArrayList<>();
        boolean csv = console.format == Console.Format.CSV;
        for (EstimatorProvider estimator : catalog.estimators()) {
            rows.add(List.of("estimator", estimator.id(), jar(estimator), estimator.description()));
            estimator
                    .options()
                    .forEach(option -> rows.add(List.of(
                            "option",
                            (csv ? estimator.id() + "." : "  ") + option.name(),
                            csv ? jar(estimator) : "",
                            option.description() + " (" + option.allowed() + "; default " + option.defaultValue()
                                    + ")")));
        }
        catalog.experiments()
                .forEach(experiment ->
                        rows.add(List.of("experiment", experiment.name(), jar(experiment), experiment.description())));
        console.print(Table.of("installed", List.of("kind", "name", "jar", "description"), rows));
        return 0;
    }

    private static String jar(Object provider) {
        return String.valueOf(Plugins.origin(provider.getClass()).getFileName());
    }
}
