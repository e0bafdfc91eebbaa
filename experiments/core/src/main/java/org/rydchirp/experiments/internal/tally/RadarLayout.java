package org.rydchirp.experiments.internal.tally;

import static org.rydchirp.experiments.internal.tally.Columns.brief;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.parameter.TargetParameter;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.store.OutcomeSlot;
import org.rydchirp.experiments.internal.text.ColumnNames;
import org.rydchirp.experiments.internal.text.TableText;
import org.rydchirp.experiments.results.Accuracy;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.scoring.TargetScore;
import org.rydchirp.physics.internal.support.Each;

/** The radar's trials: a row of {@code trials.csv} for each target, and one without a target for each false alarm. */
public record RadarLayout(List<TargetParameter> parameters, List<String> metrics) implements Layout {
    /** The entry of the provenance with a line for each further parameter: its name, a space and its unit. */
    public static final String PARAMETERS = "parameters";

    private static final Estimate NONE = Estimate.of(Double.NaN, Double.NaN);

    static RadarLayout of(Definition stored) {
        List<TargetParameter> parameters = new ArrayList<>(List.of(TargetParameter.RANGE, TargetParameter.VELOCITY));
        for (String line :
                stored.provenance(PARAMETERS).orElse("").lines().sorted().toList()) {
            parameters.add(new TargetParameter(line.replaceFirst(" .*", ""), line.replaceFirst("\\S* ?", "")));
        }
        return new RadarLayout(
                parameters, stored.provenance("metrics").orElse("").lines().toList());
    }

    @Override
    public String subject() {
        return "estimator";
    }

    @Override
    public String answers() {
        return "estimates";
    }

    @Override
    public List<OutcomeSlot> slots() {
        return Each.list(metrics.size(), i -> new OutcomeSlot(metrics.get(i), i, false, false));
    }

    @Override
    public List<String> trialColumns() {
        List<String> columns = new ArrayList<>(List.of("trial", "target"));
        parameters.forEach(each -> columns.add(ColumnNames.of(each.name(), each.unit())));
        columns.add("snr_db");
        for (String role : List.of("estimate", "sd", "bound")) {
            parameters.forEach(each -> columns.add(ColumnNames.of(each.name(), role, each.unit())));
        }
        Collections.addAll(columns, "outlier", "failed");
        columns.addAll(metrics);
        return columns;
    }

    @Override
    public String rows(Outcome outcome) {
        StringBuilder rows = new StringBuilder();
        int number = 0;
        for (TargetScore target : outcome.score().targets()) {
            rows.append(row(outcome, ++number, target, target.estimate().orElse(NONE)));
        }
        outcome.score().falseAlarms().forEach(estimate -> rows.append(row(outcome, Double.NaN, null, estimate)));
        return rows.toString();
    }

    private String row(Outcome outcome, Number number, @Nullable TargetScore target, Estimate estimate) {
        List<Object> cells = new ArrayList<>(List.of(outcome.trial() + 1, number));
        for (TargetParameter each : parameters) {
            // In a sweep, only some points may have a parameter.
            cells.add(
                    target != null && (each.isRelative() || target.parameters().contains(each.name()))
                            ? each.of(target.truth())
                            : Double.NaN);
        }
        cells.add(target == null ? Double.NaN : target.truth().snr());
        parameters.forEach(each -> cells.add(each.of(estimate)));
        parameters.forEach(each -> cells.add(each.sd(estimate)));
        parameters.forEach(each -> cells.add(target == null ? Double.NaN : target.bound(each.name())));
        cells.add(target == null ? "" : target.isOutlier() ? "1" : "0");
        cells.add(outcome.failed() ? 1 : 0);
        for (int i = 0; i < metrics.size(); i++) {
            cells.add(outcome.value(i));
        }
        return TableText.csvLine(cells);
    }

    @Override
    public void addSummary(Columns<Tally> columns) {
        columns.add("outlier_rate", Tally::outlierRate);
        columns.add("false_alarms", Tally::falseAlarmsPerTrial);
        columns.add("count_correct", Tally::countCorrectRate);
        for (TargetParameter parameter : parameters) {
            String name = parameter.name();
            Function<Tally, Accuracy> of = row -> row.accuracy(parameter);
            columns.addInterval(name + (parameter.isRelative() ? "_nrmse" : "_rmse"), of.andThen(Accuracy::error));
            columns.add(name + "_bound", of.andThen(Accuracy::bound));
            columns.add(name + "_spread", of.andThen(Accuracy::spread));
            if (parameter.isRelative()) {
                columns.add(name + "_rmse", of.andThen(Accuracy::rmse));
            }
        }
        addMetrics(columns, Measured::value);
    }

    @Override
    public void addOverview(Columns<Tally> columns) {
        for (TargetParameter parameter : parameters) {
            String name = parameter.name();
            String initial = parameter.isRelative() ? name.charAt(0) + "." : name;
            columns.add(
                    name + (parameter.isRelative() ? " NRMSE" : " RMSE"),
                    row -> brief(row.accuracy(parameter).error().value()));
            columns.add(initial + " bound", row -> brief(row.accuracy(parameter).bound()));
            columns.add(
                    initial + " spread", row -> brief(row.accuracy(parameter).spread()));
        }
        columns.add("outliers %", row -> brief(100 * row.outlierRate()));
        if (columns.rows.stream().anyMatch(row -> row.falseAlarmsPerTrial() > 0 || Double.isNaN(row.outlierRate()))) {
            columns.add("false alarms", row -> brief(row.falseAlarmsPerTrial()));
            columns.add("count right %", row -> brief(100 * row.countCorrectRate()));
        }
        addMetrics(columns, mean -> brief(mean.value()));
    }

    private void addMetrics(Columns<Tally> columns, Function<Measured, Object> shown) {
        for (String name : metrics) {
            columns.add(columns.free("metric_", name), row -> shown.apply(row.metric(name)));
        }
        Measured none = Measured.exact(Double.NaN);
        columns.rows.stream()
                .flatMap(row -> row.diagnostics().keySet().stream())
                .distinct()
                .limit(TrialTable.MOST_DIAGNOSTICS)
                .sorted()
                .forEach(name -> columns.add(
                        columns.free("diagnostic_", name),
                        row -> shown.apply(row.diagnostics().getOrDefault(name, none))));
    }

    /** An estimator that does not give a further parameter is not held up by it. */
    @Override
    public Stream<Measured> watched(Tally tally) {
        return tally.accuracies().values().stream()
                .filter(each -> each.isRelative() || !Double.isNaN(each.rmse()))
                .map(Accuracy::error);
    }
}
