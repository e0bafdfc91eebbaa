package org.rydchirp.experiments.internal.tally;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.experiments.internal.files.AtomicFile;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.text.TableText;
import org.rydchirp.experiments.scoring.TargetScore;
import org.rydchirp.waveform.sensing.Target;

/** Writes {@code trials.csv} as the outcomes go by: a row per target, and one without a target per false alarm. */
public final class TrialTable {
    private static final List<String> COLUMNS = List.of(
            "estimator",
            "point",
            "trial",
            "target",
            "range_m",
            "velocity_mps",
            "snr_db",
            "range_estimate_m",
            "velocity_estimate_mps",
            "range_sd_m",
            "velocity_sd_mps",
            "range_bound_m",
            "velocity_bound_mps",
            "outlier",
            "failed");
    private static final Estimate NONE = Estimate.of(Double.NaN, Double.NaN);

    static final int MOST_DIAGNOSTICS = 64;
    private static final String COVARIANCE = "covariance_m2_per_s";

    private final Writer out;
    private final List<String> header;
    private final int metrics;

    /** The columns that only some estimators fill, each with the number of lines that were written before it first was. */
    private final Map<String, Long> added = new LinkedHashMap<>();

    private long lines = 1;
    private final StringBuilder text = new StringBuilder();
    private boolean overflowed;
    private int point = -1;
    private String coordinates = "";

    public TrialTable(Writer out, List<String> sweptKeys, List<String> metrics) throws IOException {
        this.out = out;
        this.metrics = metrics.size();
        header = new ArrayList<>(sweptKeys);
        header.addAll(COLUMNS);
        metrics.forEach(name -> header.add(header.contains(name) ? "metric_" + name : name));
        out.write(TableText.csvLine(header));
    }

    /** A warning if some diagnostics got no column. */
    public Optional<String> warning() {
        return Optional.of("The estimators gave diagnostics of more than " + MOST_DIAGNOSTICS
                        + " names, and the tables show only the first. Use the same names in every trial.")
                .filter(text -> overflowed);
    }

    /** Gives the header and the early rows of the written file the columns that were added later. */
    public void complete(Path file) throws IOException {
        if (added.isEmpty()) {
            return;
        }
        try (AtomicFile whole = new AtomicFile(file)) {
            try (Reader in = new InputStreamReader(new BufferedInputStream(new FileInputStream(file.toFile())), UTF_8);
                    Writer padded = whole.writer()) {
                boolean quoted = false;
                long line = 0;
                long end = Collections.max(added.values());
                for (int c = 0; line < end && (c = in.read()) >= 0; ) {
                    quoted ^= c == '"';
                    if (c == '\n' && !quoted) {
                        padded.write(padding(line++));
                    }
                    padded.write(c);
                }
                in.transferTo(padded);
            }
            whole.commit();
        }
    }

    private String padding(long line) {
        return added.entrySet().stream()
                .filter(column -> column.getValue() > line)
                .map(column ->
                        line > 0 ? "," : (header.contains(column.getKey()) ? ",diagnostic_" : ",") + column.getKey())
                .collect(joining());
    }

    /** An outcome's rows, from the column {@code trial} to {@code failed}. */
    public static String rows(Outcome outcome) {
        StringBuilder rows = new StringBuilder();
        int number = 0;
        for (TargetScore target : outcome.score().targets()) {
            Target truth = target.truth();
            rows.append(row(
                    outcome,
                    List.of(++number, truth.range(), truth.velocity(), truth.snr()),
                    target.estimate().orElse(NONE),
                    List.of(target.rangeBound(), target.velocityBound(), target.isOutlier() ? 1 : 0)));
        }
        for (Estimate falseAlarm : outcome.score().falseAlarms()) {
            rows.append(
                    row(outcome, Collections.nCopies(4, Double.NaN), falseAlarm, Collections.nCopies(3, Double.NaN)));
        }
        return rows.toString();
    }

    private static String row(Outcome outcome, List<?> truth, Estimate estimate, List<?> verdict) {
        List<Object> cells = new ArrayList<>(List.of(outcome.trial() + 1));
        cells.addAll(truth);
        Collections.addAll(
                cells,
                estimate.range(),
                estimate.velocity(),
                estimate.rangeSd().orElse(Double.NaN),
                estimate.velocitySd().orElse(Double.NaN));
        cells.addAll(verdict);
        cells.add(outcome.failed() ? 1 : 0);
        return TableText.csvLine(cells);
    }

    /** Writes a tally's outcomes, whose {@link #rows} have been made. */
    public void add(Tally tally, List<Finished> outcomes) throws IOException {
        if (tally.point() != point) {
            point = tally.point();
            coordinates = tally.coordinates().values().stream()
                    .map(cell -> TableText.csv(cell) + ",")
                    .collect(joining());
        }
        String prefix = coordinates + TableText.csv(tally.estimator()) + "," + (point + 1) + ",";
        text.setLength(0);
        for (Finished finished : outcomes) {
            List<TargetScore> targets = finished.outcome().score().targets();
            String rows = finished.rows();
            for (int row = 0, start = 0; start < rows.length(); row++) {
                int end = rows.indexOf('\n', start);
                text.append(prefix).append(rows.substring(start, end));
                addOwnCells(
                        finished.outcome(),
                        row < targets.size()
                                ? targets.get(row).estimate().orElse(NONE)
                                : finished.outcome().score().falseAlarms().get(row - targets.size()));
                text.append('\n');
                lines++;
                start = end + 1;
            }
        }
        out.write(text.toString());
    }

    private void addOwnCells(Outcome outcome, Estimate estimate) {
        for (int i = 0; i < metrics; i++) {
            text.append(',').append(TableText.csv(i < outcome.metrics().length ? outcome.metrics()[i] : Double.NaN));
        }
        if (estimate.covariance().isPresent()) {
            added.putIfAbsent(COVARIANCE, lines);
        }
        for (String name : outcome.diagnostics().keySet()) {
            if (added.size() < MOST_DIAGNOSTICS) {
                added.putIfAbsent(name, lines);
            }
            overflowed |= !added.containsKey(name);
        }
        for (String name : added.keySet()) {
            text.append(',')
                    .append(TableText.csv(outcome.diagnostics()
                            .getOrDefault(
                                    name,
                                    name.equals(COVARIANCE)
                                            ? estimate.covariance().orElse(Double.NaN)
                                            : Double.NaN)));
        }
    }
}
