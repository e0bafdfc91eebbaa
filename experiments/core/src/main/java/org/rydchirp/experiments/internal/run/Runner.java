package org.rydchirp.experiments.internal.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.internal.files.AtomicFile;
import org.rydchirp.experiments.internal.service.RunOptions;
import org.rydchirp.experiments.internal.store.KeptFindings;
import org.rydchirp.experiments.internal.store.RunFolder;
import org.rydchirp.experiments.internal.store.Store;
import org.rydchirp.experiments.internal.tally.Layout;
import org.rydchirp.experiments.internal.tally.Tally;
import org.rydchirp.experiments.internal.tally.TrialTable;
import org.rydchirp.experiments.internal.tally.TrialWarnings;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.trial.Engine;
import org.rydchirp.experiments.internal.trial.LocalEngine;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.experiments.results.Output;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Table;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a job from its plan to its folder, part by part. */
public final class Runner {
    private static final Logger LOG = LoggerFactory.getLogger(Runner.class);

    private final RunOptions options;
    private final Set<String> warned = new HashSet<>();
    private boolean interrupted;

    /** Whether a run ends here, so that what follows from it is worked out rather than read. */
    private boolean concludes = true;

    /** A follow-up's experiment exists only while its run does, so its findings have to be kept. */
    private boolean ofFollowUp;

    /** What estimators say in single trials of a part is left to the report, since a run has many parts. */
    private boolean inParts;

    /** The number of folders whose results have had to make way. */
    private int setAside;

    private final BiFunction<WiredExperiment, Layout, Engine> engines;

    /** With this machine's threads. */
    public Runner(RunOptions options) {
        this(options, (job, layout) -> new LocalEngine(job, layout, options.threads));
    }

    public Runner(RunOptions options, BiFunction<WiredExperiment, Layout, Engine> engines) {
        this.options = options;
        this.engines = engines;
    }

    public Results run(WiredExperiment job) {
        if (options.precision > 0 && options.shard.count() > 1) {
            throw new BadInputException(
                    "--precision does not go with --shard, since no shard sees all the trials. Give a fixed number of trials, or run without shards.");
        }
        Plan plan = SweepPlanner.plan(job, options, options.folder);
        announce(plan);
        return finish(plan, true);
    }

    /** Writes a stored run's files again, and computes nothing. */
    Results report(Plan plan) {
        concludes = false;
        return finish(plan, false);
    }

    /** Tallies and writes a plan, and computes the trials that it lacks if asked. */
    Results finish(Plan plan, boolean compute) {
        try {
            return run(plan, compute);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot write to " + plan.folder() + ": " + Causes.of(e)
                            + ". The trials stored so far are kept; mend this and give the same command to go on.",
                    e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void announce(Plan plan) {
        plan.warnings().forEach(this::warnOnce);
        plan.parts().forEach(this::announce);
    }

    private void warnOnce(String subject, String warning) {
        if (warned.add(subject)) {
            LOG.warn("{}", warning);
        }
    }

    private Results run(Plan plan, boolean compute) throws IOException {
        Path path = plan.folder();
        if (path == null) {
            try (Store store = Store.temporary(plan.resultKeys())) {
                return followed(
                        plan, tally(plan, parts(plan, compute), store, plan.table(Writer.nullWriter()), compute));
            }
        }
        try (RunFolder folder = RunFolder.hold(path);
                AtomicFile trials = new AtomicFile(path.resolve("trials.csv"))) {
            if (compute) {
                plan.begin(folder, options.fresh);
            }
            int asideBefore = setAside;
            List<Results> parts = parts(plan, compute);
            RunResults tallied;
            TrialTable table;
            try (Writer out = trials.writer()) {
                table = plan.table(out);
                tallied = tally(plan, parts, folder.store(), table, compute);
            }
            table.complete(trials.draft());
            RunResults results = followed(plan, tallied);
            long lacking = RunFolder.lackingIn(path, results.shown());
            if (lacking > 0 && !compute) {
                throw new BadInputException(StoredRuns.lack(path, lacking));
            }
            if (lacking > 0 || setAside > asideBefore) {
                String more =
                        "results of more trials" + (results.failures().isEmpty() ? "" : " than have succeeded now");
                folder.setAside(lacking == 0 ? "results of parts that have changed" : more);
            }
            setAside += folder.hasSetAside() ? 1 : 0;
            RunFolder.Writing tables = () -> {
                if (parts.isEmpty()) {
                    trials.commit();
                    write(path, List.of(results.timing(), results.summaryTable()));
                }
            };
            folder.publish(plan.resultKeys(), tables, () -> writeRest(plan, folder, path, tallied, results));
            return results;
        }
    }

    /** @param tallied the results without their follow-ups */
    private void writeRest(Plan plan, RunFolder folder, Path path, Results tallied, RunResults results)
            throws IOException {
        for (Table extra : List.of(results.trialWarnings(), results.pairedRatios(), results.toneScores())) {
            if (!extra.rows().isEmpty() || Files.exists(path.resolve(extra.name() + ".csv"))) {
                write(path, List.of(extra));
            }
        }
        if (ofFollowUp
                || plan.job().experiment().keepsFindings()
                || results.parts().size() > tallied.parts().size()) {
            KeptFindings.of(tallied, results).write(path);
        }
        folder.requireOwn(results.tables());
        write(path, results.tables());
        for (Output output : plan.job().pipeline().outputs()) {
            output.write(results, path);
        }
    }

    /** The results with those of the experiment's follow-ups. */
    private RunResults followed(Plan plan, RunResults results) throws IOException {
        Path path = plan.folder();
        if (path != null && !concludes) {
            return StoredRuns.withKept(path, plan, results, stored -> run(stored, false));
        }
        List<Results> followUps = new ArrayList<>();
        for (Experiment each : plan.job().experiment().followUps(results)) {
            // A cluster's executors know only the parts that were planned at the start.
            Runner local = new Runner(options);
            local.inParts = true;
            local.ofFollowUp = true;
            local.warned.addAll(warned);
            Path own = path == null ? null : path.resolve(each.name());
            Plan next = SweepPlanner.plan(plan.job().followUp(each), options, own);
            local.announce(next);
            followUps.add(local.run(next, true));
            interrupted |= local.interrupted;
            setAside += local.setAside;
        }
        return results.with(followUps, null);
    }

    private List<Results> parts(Plan plan, boolean compute) throws IOException {
        List<Results> parts = new ArrayList<>();
        inParts |= !plan.parts().isEmpty();
        for (Plan part : plan.parts()) {
            parts.add(run(part, compute));
        }
        return parts;
    }

    private static void write(Path folder, List<Table> tables) throws IOException {
        for (Table table : tables) {
            AtomicFile.write(folder.resolve(table.name() + ".csv"), table::writeCsv);
        }
    }

    RunResults tally(Plan plan, List<Results> parts, Store store, TrialTable trials, boolean compute)
            throws IOException {
        Layout layout = plan.layout();
        try (Engine engine =
                compute && !interrupted && !plan.resultKeys().isEmpty() ? engines.apply(plan.job(), layout) : null) {
            Dispatcher dispatcher = new Dispatcher(engine);
            List<Tally> tallies = new Execution(plan, options, store, trials, dispatcher).run();
            interrupted |= dispatcher.interrupted() || Thread.interrupted();
            List<String> warnings = new ArrayList<>(plan.warnings().values());
            Stream<String> gaps = tallies.stream().flatMap(tally -> tally.gaps().stream());
            for (String warning :
                    Stream.concat(trials.warning().stream(), gaps).distinct().toList()) {
                warnings.add(warning);
                warnOnce(warning, warning);
            }
            List<String> said = TrialWarnings.sentences(plan.name(), tallies);
            warnings.addAll(said);
            if (!inParts) {
                for (String warning : said.size() <= 2 ? said : List.of(TrialWarnings.pointer(tallies, layout))) {
                    warnOnce(warning, warning);
                }
            }
            return new RunResults(plan, tallies, parts, warnings, null);
        }
    }
}
