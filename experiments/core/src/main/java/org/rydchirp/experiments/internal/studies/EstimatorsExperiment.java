package org.rydchirp.experiments.internal.studies;

import static java.lang.Math.rint;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.waveform.sensing.Setup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every installed estimator on the same scenes, against SNR. */
public final class EstimatorsExperiment extends BuiltIn {
    private static final Logger LOG = LoggerFactory.getLogger(EstimatorsExperiment.class);

    public EstimatorsExperiment() {
        super("estimators", "Every installed estimator against the bounds, with its time per trial");
    }

    @Override
    public Definition definition(Catalog installed) {
        Setup setup = Setup.defaults();
        return Definition.defaults()
                .with("trials", 100)
                .withSweep("scene.snr", 0, 5, 10, 15, 20, 30, 40)
                .withEstimators(installed.estimators().stream()
                        .filter(provider -> accepts(provider, setup, installed))
                        .map(provider -> "{id: " + provider.id() + ", bound: "
                                + (provider.isCoherent() ? "coherent" : "exact") + "}")
                        .toArray(String[]::new));
    }

    private static boolean accepts(EstimatorProvider provider, Setup setup, Catalog installed) {
        for (Option<?> option : provider.options()) {
            if (option.defaultValue() instanceof Path file
                    && !Files.isRegularFile(file)
                    && installed.plugins().stream()
                            .noneMatch(plugin -> plugin.toString().matches(".*\\.(py|m)")
                                    && Files.isRegularFile(plugin.resolveSibling(file)))) {
                LOG.warn(
                        "{} is left out, since its file {} is not in the working folder. List it under estimators, with its option {}.",
                        provider.id(),
                        file,
                        option.name());
                return false;
            }
        }
        try {
            if (provider.prepare(setup, Options.defaults()) instanceof AutoCloseable prepared) {
                close(provider, prepared);
            }
            return true;
        } catch (UnsupportedSetupException e) {
            LOG.warn("{} is left out, since it declines the default setup. {}", provider.id(), e.getMessage());
            return false;
        }
    }

    private static void close(EstimatorProvider provider, AutoCloseable prepared) {
        try {
            prepared.close();
        } catch (Exception e) {
            LOG.warn("{} failed to close: {}", provider.id(), e.toString());
        }
    }

    @Override
    public List<String> findings(Results results) {
        return EstimatorFindings.of(results);
    }

    @Override
    public List<Table> tables(Results results) {
        Map<String, Double> seconds = results.summaries().stream()
                .collect(Collectors.groupingBy(
                        Summary::estimator, TreeMap::new, Collectors.averagingDouble(Summary::secondsPerTrial)));
        return List.of(Table.of(
                "speed",
                List.of("estimator", "mean_ms_per_trial"),
                seconds.entrySet().stream()
                        .map(entry -> List.<Object>of(entry.getKey(), rint(entry.getValue() * 1e5) / 100))
                        .toList()));
    }
}
