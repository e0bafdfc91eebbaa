package org.rydchirp.experiments.tasks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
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
        List<List<Object>> rows =
                bursts.stream().flatMap(table -> table.rows().stream()).toList();
        return Figure.of(
                "track",
                "Range against time",
                Axis.linear("Time (s), if each burst of " + Numbers.withPrefix(duration, "s")
                        + " follows the last at once"),
                Axis.linear("Range (m)"),
                IntStream.of(1, -1)
                        .mapToObj(sign -> {
                            List<List<Object>> own = rows.stream()
                                    .filter(row -> ((Double) row.get(3) >= 0) == (sign > 0))
                                    .toList();
                            return Series.of(
                                    sign > 0 ? "approaching" : "receding",
                                    Series.Style.MARKERS,
                                    sign > 0 ? 0 : 1,
                                    own.stream()
                                            .mapToDouble(row -> ((Integer) row.get(7) - 0.5) * duration)
                                            .toArray(),
                                    own.stream()
                                            .map(row -> new Measured(
                                                    (Double) row.get(2),
                                                    (Double) row.get(2) - 2 * (Double) row.get(4),
                                                    (Double) row.get(2) + 2 * (Double) row.get(4)))
                                            .toList());
                        })
                        .toList());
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

    /** A row per target, nearest first. Its bursts count from 1. */
    public Table table() {
        List<Estimate> targets = estimates.targets();
        return Table.of(
                "estimates",
                List.of(
                        "file",
                        "target",
                        "range_m",
                        "velocity_mps",
                        "range_sd_m",
                        "velocity_sd_mps",
                        "snr_db",
                        "burst"),
                IntStream.range(0, targets.size())
                        .mapToObj(k -> {
                            Estimate target = targets.get(k);
                            return List.<Object>of(
                                    file.toString(),
                                    k + 1,
                                    target.range(),
                                    target.velocity(),
                                    brief(target.rangeSd()),
                                    brief(target.velocitySd()),
                                    brief(target.snr()),
                                    burst + 1);
                        })
                        .toList());
    }

    private static double brief(OptionalDouble value) {
        return value.isPresent() && Double.isFinite(value.getAsDouble())
                ? Double.parseDouble(Numbers.brief(value.getAsDouble()))
                : value.orElse(Double.NaN);
    }
}
