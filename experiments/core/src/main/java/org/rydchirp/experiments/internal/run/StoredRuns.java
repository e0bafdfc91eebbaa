package org.rydchirp.experiments.internal.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.script.ScriptVersions;
import org.rydchirp.experiments.internal.service.RunOptions;
import org.rydchirp.experiments.internal.service.Shard;
import org.rydchirp.experiments.internal.store.KeptFindings;
import org.rydchirp.experiments.internal.store.ResultKey;
import org.rydchirp.experiments.internal.store.RunFolder;
import org.rydchirp.experiments.internal.store.Shown;
import org.rydchirp.experiments.internal.tally.TrialTable;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.physics.internal.support.Numbers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens runs from their folders alone: their result keys are read from the folder, not worked out anew. */
public final class StoredRuns {
    private static final Logger LOG = LoggerFactory.getLogger(StoredRuns.class);

    private StoredRuns() {}

    public static Results open(Path folder, Catalog catalog) {
        Plan plan = plan(folder, catalog);
        warnIfIncomplete(plan);
        return open(plan);
    }

    static RunResults open(Plan plan) {
        Path folder = requireNonNull(plan.folder());
        List<Results> parts =
                plan.parts().stream().<Results>map(StoredRuns::open).toList();
        try {
            TrialTable unwritten = plan.table(Writer.nullWriter());
            RunResults tallied = runner(plan).tally(plan, parts, RunFolder.storeOf(folder), unwritten, false);
            RunResults results = withKept(folder, plan, tallied, StoredRuns::open);
            long lacking = RunFolder.lackingIn(folder, results.shown());
            return lacking == 0 ? results : warned(results, lack(folder, lacking));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + folder + ": " + Causes.of(e) + ".", e);
        }
    }

    interface Opening {
        Results of(Plan stored) throws IOException;
    }

    /** The results with the findings and the follow-ups that their folder keeps, if it is meant to keep any. */
    static RunResults withKept(Path folder, Plan plan, RunResults results, Opening opening) throws IOException {
        if (!plan.job().experiment().keepsFindings() && !KeptFindings.areIn(folder)) {
            return results;
        }
        KeptFindings kept = KeptFindings.read(folder, results);
        List<Results> followUps = new ArrayList<>();
        for (String name : kept.followUps()) {
            followUps.add(opening.of(plan(folder.resolve(name), plan.job().catalog())));
        }
        return results.with(followUps, kept);
    }

    static String lack(Path folder, long trials) {
        return "The store of " + folder + " lacks " + Numbers.count(trials, "trial")
                + " that its tables show; files of it are missing or damaged. The tables are left as they are. "
                + (RunFolder.isEarlier(folder) ? "Run its run.yaml" : "Give the run's command again")
                + " to make those trials anew.";
    }

    private static void warnIfIncomplete(Plan plan) {
        if (plan.job().lacksItsExperiment()) {
            LOG.warn(
                    "The experiment {} is not installed, so its own figures and tables are left out. Give its jar with --plugins.",
                    plan.name());
        }
    }

    /** Writes a stored run's tables, figures and page again. Those of an earlier run stay as they are, and so do those that cannot be written. */
    public static Results rewrite(Path folder, Catalog catalog) {
        Plan plan = plan(folder, catalog);
        if (RunFolder.isEarlier(folder)) {
            return open(folder, catalog);
        }
        if (plan.job().lacksItsExperiment() && Files.exists(folder.resolve("report.html"))) {
            throw new BadInputException(
                    folder + " is a run of the experiment "
                            + plan.name()
                            + ", which is not installed, so a new page would lack its figures and tables. Give its jar with --plugins, or delete report.html first.");
        }
        warnIfIncomplete(plan);
        try {
            return runner(plan).report(plan);
        } catch (UncheckedIOException e) {
            String warning =
                    "The files of " + folder + " are not written again: " + Causes.of(requireNonNull(e.getCause()))
                            + ". For a new page and new figures, copy the folder to where it can be written.";
            return warned(open(plan), warning);
        }
    }

    private static RunResults warned(RunResults results, String warning) {
        LOG.warn("{}", warning);
        return results.withWarning(warning);
    }

    /** Ends a run whose trials are all in its store: writes its files, with its findings and follow-ups. */
    static Results finish(Path folder, Catalog catalog) {
        Plan plan = plan(folder, catalog);
        warnIfIncomplete(plan);
        return runner(plan).finish(plan, false);
    }

    private static Runner runner(Plan plan) {
        RunOptions options = new RunOptions();
        options.shard = Shard.of(plan.definition());
        options.precision =
                plan.definition().provenance("precision").map(Double::valueOf).orElse(0.0);
        return new Runner(options);
    }

    static Plan plan(Path folder, Catalog catalog) {
        Document stored = RunFolder.definitionOf(folder);
        WiredExperiment job = WiredExperiment.stored(stored, RunFolder.nameOf(folder), catalog);
        Map<String, String> warnings = new LinkedHashMap<>();
        RunFolder.warningsOf(folder).forEach(warning -> warnings.put(warning, warning));
        if (RunFolder.isEarlier(folder) && !job.experiment().parts().isEmpty()) {
            throw new BadInputException(folder + " keeps the page, figures and tables of an earlier run of "
                    + job.experiment().name() + " as they were; open " + folder.resolve("report.html")
                    + ". The trials belong to its parts, each of which has a folder 'earlier' of its own.");
        }
        List<ResultKey> resultKeys = RunFolder.resultKeysOf(folder, job.sweep().size());
        List<Shown> shown = RunFolder.shownBy(folder, resultKeys);
        List<Plan> parts = job.experiment().parts().stream()
                .filter(part -> isPartOf(stored, part, folder))
                .map(part -> plan(folder.resolve(part.name()), catalog))
                .toList();
        return new Plan(job, folder, stored, resultKeys, new ScriptVersions(folder), shown, warnings, parts);
    }

    /** Runs that do not list their parts were stored before {@code paper} gained {@code schedules}, and open without it. */
    private static boolean isPartOf(Document stored, Experiment part, Path folder) {
        return Files.exists(folder.resolve(part.name()))
                || stored.provenance("parts")
                        .map(names -> List.of(names.split(", ", -1)).contains(part.name()))
                        .orElse(!part.name().equals("schedules"));
    }
}
