package org.example;

import java.util.ArrayList;
import java.util.List;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.pipeline.PipelineModule;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Series;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.scoring.TrialScore;

/** A sweep with a metric, a figure and a finding of its own. */
public final class StarterExperiment implements Experiment {
    @Override
    public String name() {
        return "starter-name";
    }

    @Override
    public String description() {
        return "Two estimators as the targets differ more and more in strength";
    }

    /** The keys and values are those of a YAML definition. */
    @Override
    public Definition definition(Catalog installed) {
        return Definition.defaults()
                .withEstimators("omp", "joint-ml")
                .with("scene.snr", "30 dB")
                .withSweep("scene.power-spread", 0, 10, 20)
                .with("trials", 50);
    }

    /** Impairments, schedules, bounds and estimators are added in the same way. */
    @Override
    public PipelineModule module() {
        return new PipelineModule() {
            @Override
            protected void configure() {
                addMetric(new AllFound());
            }
        };
    }

    @Override
    public List<Figure> figures(Results results) {
        List<Summary> rows = results.summaries().stream()
                .filter(row -> row.estimator().equals("omp"))
                .toList();
        Series found = Series.of(
                "omp",
                Series.Style.MARKERS,
                2,
                rows.stream()
                        .mapToDouble(row -> ((Number) row.coordinates().get("scene.power-spread")).doubleValue())
                        .toArray(),
                rows.stream().map(row -> row.metrics().get("all_found")).toList());
        List<Figure> figures = new ArrayList<>(Experiment.super.figures(results));
        figures.add(Figure.of(
                        "all-found",
                        "How often every target is found",
                        Axis.linear("Spread of the targets' powers (dB)"),
                        Axis.linear("Share of the trials"),
                        List.of(found.joined()))
                .withCaption("The share of trials with no outlier, and its 95 % interval."));
        return figures;
    }

    @Override
    public List<String> findings(Results results) {
        long clean = results.summaries().stream()
                .filter(row -> row.outlierRate() == 0)
                .count();
        return List.of(clean + " of " + results.summaries().size() + " rows of the summary have no outlier.");
    }

    /** Its mean over the trials becomes a column of the summary. */
    record AllFound() implements Metric {
        @Override
        public String name() {
            return "all_found";
        }

        @Override
        public double measure(TrialScore score) {
            return score.targets().stream().anyMatch(target -> target.isOutlier()) ? 0 : 1;
        }
    }
}
