package org.rydchirp.experiments.internal.tally;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.rydchirp.estimation.spi.Estimate;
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

    private final Writer out;
    private int point = -1;
    private Collection<Object> coordinates = List.of();

    public TrialTable(Writer out, List<String> sweptKeys) throws IOException {
        this.out = out;
        out.write(TableText.csvLine(
                Stream.concat(sweptKeys.stream(), COLUMNS.stream()).toList()));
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
        out.write(TableText.csvLine(cells));
    }
}
