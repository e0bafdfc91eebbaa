package org.rydchirp.experiments.tasks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.experiments.internal.parameter.TargetParameter;
import org.rydchirp.experiments.internal.text.ColumnNames;
import org.rydchirp.experiments.internal.trial.EstimatorAnswer;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.results.Series;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/** What was found in one capture. */
public final class CaptureEstimate {
    private final Path file;
    private final Measurement measurement;
    private final Estimates estimates;
    private final String failure;

    private final int burst;
    private final int bursts;
    private final String estimator;

    CaptureEstimate(
            Path file, int burst, int bursts, String estimator, Measurement measurement, EstimatorAnswer answer) {
        this.file = file;
        this.burst = burst;
        this.bursts = bursts;
        this.estimator = estimator;
        this.measurement = measurement;
        estimates = answer.estimates();
        failure = answer.failed()
                ? estimator + " failed" + (bursts > 1 ? " on burst " + (burst + 1) : "") + ": " + answer.failure()
                : "";
    }

    /** Which burst of its record this is, counted from 0. */
    public int burst() {
        return burst;
    }

    /** The number of bursts in its record. */
    public int bursts() {
        return bursts;
    }

    /** The label of the estimator that was used. */
    public String estimator() {
        return estimator;
    }

    /**
     * The spectra of the capture, of the estimates' echoes and of what they leave, for the steepest chirp rate. Each echo is
     * given the amplitude and phase that fit each trace best, so what is left is what no such tone can explain.
     */
    public Figure spectra() {
        return ResidualSpectra.of(measurement, estimates.targets());
    }

    /**
     * The range of each target against time, from the rows of {@link #table} for a record's bursts. Files do not say when each
     * burst was taken, so the time is that of bursts which follow each other without a pause.
     */
    public static Figure track(List<Table> bursts, Setup setup) {
        double duration = setup.waveform().frameStart(setup.waveform().frames());
        List<Series> series = List.of(
                moving("approaching", 0, bursts, duration, velocity -> velocity >= 0),
                moving("receding", 1, bursts, duration, velocity -> velocity < 0));
        String time = "Time (s), if each burst of " + Numbers.withPrefix(duration, "s") + " follows the last at once";
        return Figure.of("track", "Range against time", Axis.linear(time), Axis.linear("Range (m)"), series);
    }

    /** The targets of some velocities, each with two standard deviations to either side. */
    private static Series moving(
            String label, int family, List<Table> bursts, double duration, DoublePredicate velocities) {
        DoubleStream.Builder times = DoubleStream.builder();
        List<Measured> ranges = new ArrayList<>();
        for (Table table : bursts) {
            for (List<Object> row : table.rows()) {
                ToDoubleFunction<String> cell =
                        name -> ((Number) row.get(table.columns().indexOf(name))).doubleValue();
                if (velocities.test(cell.applyAsDouble("velocity_mps"))) {
                    double range = cell.applyAsDouble("range_m");
                    double margin = 2 * cell.applyAsDouble("range_sd_m");
                    times.add((cell.applyAsDouble("burst") - 0.5) * duration);
                    ranges.add(new Measured(range, range - margin, range + margin));
                }
            }
        }
        return Series.of(label, Series.Style.MARKERS, family, times.build().toArray(), ranges);
    }

    /** The whitened capture, with its setup. */
    public Measurement measurement() {
        return measurement;
    }

    /** The targets; none if the estimator failed. */
    public Estimates estimates() {
        return estimates;
    }

    /** What the estimates rest on that the capture cannot confirm, such as which frequency of a wide sweep the carrier is. */
    public List<String> assumptions() {
        return CarrierNote.of(measurement.setup(), estimates.targets()).stream().toList();
    }

    /** What the estimator threw, or what makes its answer invalid. */
    public Optional<String> failure() {
        return Optional.of(failure).filter(text -> !text.isEmpty());
    }

    /** A row per target, nearest first, with its range, its velocity and any further parameters. Its bursts count from 1. */
    public Table table() {
        List<TargetParameter> parameters = TargetParameter.of(measurement.setup());
        List<String> columns = new ArrayList<>(List.of("file", "target"));
        parameters.forEach(each -> columns.add(ColumnNames.of(each.name(), each.unit())));
        parameters.forEach(each -> columns.add(ColumnNames.of(each.name(), "sd", each.unit())));
        Collections.addAll(columns, "snr_db", "burst");
        List<List<Object>> rows = new ArrayList<>();
        for (Estimate target : estimates.targets()) {
            List<Object> row = new ArrayList<>(List.of(file.toString(), rows.size() + 1));
            parameters.forEach(each -> row.add(each.of(target)));
            parameters.forEach(each -> row.add(brief(each.sd(target))));
            Collections.addAll(row, brief(target.snr().orElse(Double.NaN)), burst + 1);
            rows.add(row);
        }
        return Table.of("estimates", columns, rows);
    }

    private static double brief(double value) {
        return Double.isFinite(value) ? Double.parseDouble(Numbers.brief(value)) : value;
    }
}
