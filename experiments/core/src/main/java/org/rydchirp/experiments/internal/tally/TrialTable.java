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
import org.jspecify.annotations.Nullable;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.experiments.internal.files.AtomicFile;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.text.TableText;
import org.rydchirp.experiments.scoring.TrialScore;

/** Writes {@code trials.csv} as the outcomes go by. */
public final class TrialTable {
    static final int MOST_DIAGNOSTICS = 64;
    private static final String COVARIANCE = "covariance_m2_per_s";

    private final Writer out;
    private final List<String> header;

    /** The columns that only some estimators fill, each with the number of lines that were written before it first was. */
    private final Map<String, Long> added = new LinkedHashMap<>();

    private long lines = 1;
    private final StringBuilder text = new StringBuilder();
    private boolean overflowed;
    private @Nullable Tally last;
    private String prefix = "";

    public TrialTable(Writer out, List<String> sweptKeys, Layout layout) throws IOException {
        this.out = out;
        header = new ArrayList<>(sweptKeys);
        Collections.addAll(header, layout.subject(), "point");
        layout.trialColumns().forEach(name -> header.add(header.contains(name) ? "metric_" + name : name));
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

    /** Writes an outcome of a tally, whose {@link Layout#rows} have been made. */
    public void add(Tally tally, Outcome outcome, String rows) throws IOException {
        if (tally != last) {
            last = tally;
            List<Object> cells = new ArrayList<>(tally.coordinates().values());
            Collections.addAll(cells, tally.estimator(), tally.point() + 1);
            prefix = TableText.csvLine(cells).replaceFirst("\n\\z", ",");
        }
        text.setLength(0);
        for (int row = 0, start = 0; start < rows.length(); row++) {
            int end = rows.indexOf('\n', start);
            text.append(prefix).append(rows.substring(start, end));
            addOwnCells(outcome, covariance(outcome.score(), row));
            text.append('\n');
            lines++;
            start = end + 1;
        }
        out.append(text);
    }

    /** That of the estimate in a row, if it has one. The rows of the targets come before those of the false alarms. */
    private static double covariance(TrialScore score, int row) {
        int falseAlarm = row - score.targets().size();
        Optional<Estimate> estimate = falseAlarm < 0
                ? score.targets().get(row).estimate()
                : score.falseAlarms().stream().skip(falseAlarm).findFirst();
        return estimate.isEmpty() ? Double.NaN : estimate.get().covariance().orElse(Double.NaN);
    }

    private void addOwnCells(Outcome outcome, double covariance) {
        if (!Double.isNaN(covariance)) {
            added.putIfAbsent(COVARIANCE, lines);
        }
        for (String name : outcome.diagnostics().keySet()) {
            if (added.size() < MOST_DIAGNOSTICS) {
                added.putIfAbsent(name, lines);
            }
            overflowed |= !added.containsKey(name);
        }
        for (String name : added.keySet()) {
            double absent = name.equals(COVARIANCE) ? covariance : Double.NaN;
            text.append(',').append(TableText.csv(outcome.diagnostics().getOrDefault(name, absent)));
        }
    }
}
