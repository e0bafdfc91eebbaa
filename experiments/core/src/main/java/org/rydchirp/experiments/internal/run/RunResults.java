package org.rydchirp.experiments.internal.run;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Sweep;
import org.rydchirp.experiments.internal.store.KeptFindings;
import org.rydchirp.experiments.internal.store.Shown;
import org.rydchirp.experiments.internal.tally.PairedRatios;
import org.rydchirp.experiments.internal.tally.SummaryTables;
import org.rydchirp.experiments.internal.tally.Tally;
import org.rydchirp.experiments.internal.tally.TrialWarnings;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.wiring.Provenance;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.internal.support.Numbers;

/** See {@link Results}. */
final class RunResults implements Results {
    private static final int MOST_WORST = 12;

    private final WiredExperiment job;
    private final Definition definition;
    private final List<Tally> tallies;
    private final List<Results> parts;
    private final List<String> warnings;
    private final @Nullable KeptFindings kept;
    private final Supplier<List<Table>> tables;
    private final Supplier<List<Figure>> figures;
    private final Supplier<List<String>> findings;

    RunResults(
            WiredExperiment job,
            Definition definition,
            List<Tally> tallies,
            List<Results> parts,
            Collection<String> warnings,
            @Nullable KeptFindings kept) {
        this.kept = kept;
        this.job = job;
        this.definition = definition;
        this.tallies = tallies;
        this.parts = List.copyOf(parts);
        this.warnings = List.copyOf(warnings);
        tables = new Lazy<>(
                () -> own("table", job.experiment()::tables, Table::name, Set.of("summary", "trials", "timing")));
        findings = new Lazy<>(() -> own("finding", job.experiment()::findings, text -> text, Set.of()));
        figures = new Lazy<>(() -> own("figure", job.experiment()::figures, Figure::name, Set.of()));
    }

    RunResults withWarning(String warning) {
        return new RunResults(
                job,
                definition,
                tallies,
                parts,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList(),
                kept);
    }

    /** A copy with more parts, and with the findings that were kept, if they are not to be made. */
    RunResults with(List<Results> followUps, @Nullable KeptFindings findings) {
        return new RunResults(
                job,
                definition,
                tallies,
                Stream.concat(parts.stream(), followUps.stream()).toList(),
                warnings,
                findings);
    }

    List<Shown> shown() {
        return tallies.stream().map(Tally::shown).toList();
    }

    Table trialWarnings() {
        return TrialWarnings.table(sweep().keys(), tallies);
    }

    /** The experiment's tables or figures. Each becomes a file, which must not replace another. */
    private <T> List<T> own(
            String what, Function<Results, List<T>> maker, Function<T, String> name, Set<String> taken) {
        List<T> made;
        try {
            made = List.copyOf(maker.apply(this));
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new IllegalStateException(
                    "The experiment " + name() + " failed to make its " + what + "s: " + Causes.ofCode(e), e);
        }
        Set<String> names = new HashSet<>(taken);
        for (T each : made) {
            if (!names.add(name.apply(each).toLowerCase(Locale.ROOT))) {
                throw new BadInputException("The experiment " + name() + " has a " + what + " called '"
                        + name.apply(each) + "', and so has the run already. Rename it.");
            }
        }
        return made;
    }

    @Override
    public String name() {
        return job.experiment().name();
    }

    @Override
    public String description() {
        return kept == null ? job.experiment().description() : kept.description();
    }

    @Override
    public Definition definition() {
        return definition;
    }

    @Override
    public Sweep sweep() {
        return job.sweep();
    }

    @Override
    public List<Summary> summaries() {
        return Collections.unmodifiableList(tallies);
    }

    @Override
    public Table summaryTable() {
        return SummaryTables.full(sweep().keys(), tallies);
    }

    @Override
    public Table overview() {
        return SummaryTables.overview(sweep().keys(), tallies);
    }

    @Override
    public Table timing() {
        return SummaryTables.timing(sweep().keys(), tallies);
    }

    @Override
    public Table pairedRatios() {
        return PairedRatios.of(sweep().keys(), tallies);
    }

    @Override
    public Table toneScores() {
        return SummaryTables.tones(sweep().keys(), tallies);
    }

    @Override
    public Table worstTrials() {
        // Each row's worst comes before any row's second worst, so that one hopeless row does not fill the list.
        List<List<Object>> rows = new ArrayList<>();
        for (int place = 0; place < Tally.WORST_KEPT; place++) {
            int rank = place;
            tallies.stream()
                    .filter(tally -> tally.worst.size() > rank)
                    .sorted(Comparator.comparingDouble(
                            tally -> -tally.worst.get(rank).distance()))
                    .limit(MOST_WORST - rows.size())
                    .forEach(tally -> {
                        Tally.Miss miss = tally.worst.get(rank);
                        List<Object> row = new ArrayList<>(tally.coordinates().values());
                        Collections.addAll(
                                row,
                                tally.estimator(),
                                Double.isFinite(miss.distance()) ? SummaryTables.brief(miss.distance()) : "missed",
                                "rydchirp replay . --point " + (tally.point() + 1) + " --trial " + (miss.trial() + 1)
                                        + " --out trial.npy" + pluginFlag());
                        rows.add(row);
                    });
        }
        return Table.of(
                "worst-trials",
                Stream.concat(sweep().keys().stream(), Stream.of("estimator", "error / bound", "command"))
                        .toList(),
                rows);
    }

    @Override
    public List<Table> tables() {
        return kept == null ? tables.get() : kept.tables();
    }

    @Override
    public List<String> findings() {
        return kept == null ? findings.get() : kept.sentences();
    }

    @Override
    public List<Figure> figures() {
        return kept == null ? figures.get() : kept.figures();
    }

    @Override
    public List<Results> parts() {
        return parts;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public List<String> estimatorWarnings() {
        return TrialWarnings.sentences(name(), tallies);
    }

    @Override
    public List<String> failures() {
        Map<String, List<Tally>> failed = tallies.stream()
                .filter(tally -> tally.failures() > 0)
                .collect(Collectors.groupingBy(Tally::estimator, TreeMap::new, Collectors.toList()));
        Stream<String> own = failed.values().stream()
                .map(rows -> rows.get(0).estimator() + " failed in "
                        + Numbers.count(rows.stream().mapToLong(Tally::failures).sum(), "trial") + " of " + name()
                        + ", first at point "
                        + (rows.get(0).point() + 1) + ", " + rows.get(0).firstFailure);
        return Stream.concat(parts.stream().flatMap(part -> part.failures().stream()), own)
                .toList();
    }

    @Override
    public boolean isPartial() {
        return tallies.stream().anyMatch(tally -> Set.of("partial", "shard").contains(tally.stopReason()))
                || parts.stream().anyMatch(Results::isPartial);
    }

    @Override
    public String command() {
        String shard = definition
                .provenance("shard")
                .filter(text -> !text.equals("1/1"))
                .map(text -> " --shard " + text)
                .orElse("");
        String precision = definition
                .provenance("precision")
                .filter(text -> !text.equals("0"))
                .map(text -> " --precision " + text)
                .orElse("");
        return "rydchirp run run.yaml --out ." + shard + precision + pluginFlag();
    }

    private String pluginFlag() {
        return Provenance.pluginPathsOf(definition).stream()
                .map(path ->
                        " --plugins " + (path.matches("[\\w./:+-]+") ? path : "'" + path.replace("'", "'\\''") + "'"))
                .collect(Collectors.joining());
    }
}
