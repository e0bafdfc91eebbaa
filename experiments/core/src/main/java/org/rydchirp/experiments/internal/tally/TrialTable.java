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
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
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

    /** The columns that only some estimators fill, each with the number of lines that were written before it first was. */
    private final Map<String, Long> added = new LinkedHashMap<>();

    private long lines = 1;
    private boolean overflowed;
    private int point = -1;
    private Collection<Object> coordinates = List.of();

    public TrialTable(Writer out, List<String> sweptKeys) throws IOException {
        this.out = out;
        header = Stream.concat(sweptKeys.stream(), COLUMNS.stream()).toList();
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

    public void add(Tally tally, Outcome outcome) throws IOException {
        if (point != tally.point()) {
            point = tally.point();
            coordinates = tally.coordinates().values();
        }
        int number = 0;
        for (TargetScore target : outcome.score().targets()) {
            Target truth = target.truth();
            row(
                    tally,
                    outcome,
                    List.of(++number, truth.range(), truth.velocity(), truth.snr()),
                    target.estimate().orElse(NONE),
                    List.of(target.rangeBound(), target.velocityBound(), target.isOutlier() ? 1 : 0));
        }
        for (Estimate falseAlarm : outcome.score().falseAlarms()) {
            row(tally, outcome, Collections.nCopies(4, Double.NaN), falseAlarm, Collections.nCopies(3, Double.NaN));
        }
    }

    private void row(Tally tally, Outcome outcome, List<?> truth, Estimate estimate, List<?> verdict)
            throws IOException {
        List<Object> cells = new ArrayList<>(coordinates);
        Collections.addAll(cells, tally.estimator(), tally.point() + 1, outcome.trial() + 1);
        cells.addAll(truth);
        Collections.addAll(
                cells,
                estimate.range(),
                estimate.velocity(),
                estimate.rangeSd().orElse(Double.NaN),
                estimate.velocitySd().orElse(Double.NaN));
        cells.addAll(verdict);
        cells.add(outcome.failed() ? 1 : 0);
        if (estimate.covariance().isPresent()) {
            added.putIfAbsent(COVARIANCE, lines);
        }
        for (String name : outcome.diagnostics().keySet()) {
            if (added.size() < MOST_DIAGNOSTICS) {
                added.putIfAbsent(name, lines);
            }
            overflowed |= !added.containsKey(name);
        }
        added.keySet()
                .forEach(name -> cells.add(outcome.diagnostics()
                        .getOrDefault(
                                name,
                                name.equals(COVARIANCE) ? estimate.covariance().orElse(Double.NaN) : Double.NaN)));
        lines++;
        out.write(TableText.csvLine(cells));
    }
}
