package org.rydchirp.experiments.internal.studies;

import java.util.Collections;
import java.util.List;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Table;

/** All five result figures of the paper, and a verdict on each of its claims. */
public final class PaperExperiment extends BuiltIn {
    public PaperExperiment() {
        super("paper", "A verdict on each of the paper's claims, and its Figures 3 to 7");
    }

    @Override
    public List<Experiment> parts() {
        return List.of(
                new SpectrumExperiment(),
                new ConditioningExperiment(),
                new Sweeps.Snr(),
                new Sweeps.Targets(),
                new Sweeps.Chirps(),
                new Sweeps.At20Db());
    }

    @Override
    public List<String> findings(Results results) {
        List<Object> verdicts = results.tables().get(0).brief().rows().stream()
                .map(row -> row.get(0))
                .toList();
        int open = Collections.frequency(verdicts, "too few trials to tell");
        return List.of("Of the paper's " + verdicts.size() + " claims, this run confirms "
                + Collections.frequency(verdicts, "holds") + ", confirms "
                + Collections.frequency(verdicts, "holds in part") + " in part, and does not reproduce "
                + Collections.frequency(verdicts, "not reproduced") + "."
                + (open == 0 ? "" : " For " + open + " it has too few trials to tell."));
    }

    @Override
    public List<Table> tables(Results results) {
        return List.of(new Claims(results).table());
    }
}
