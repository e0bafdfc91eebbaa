package org.rydchirp.experiments.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Sweep;
import org.rydchirp.experiments.internal.store.KeptFindings;
import org.rydchirp.experiments.internal.store.Shown;
import org.rydchirp.experiments.internal.tally.SummaryTables;
import org.rydchirp.experiments.internal.tally.Tally;
import org.rydchirp.experiments.internal.tally.TaskLayout;
import org.rydchirp.experiments.internal.tally.TrialWarnings;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.experiments.internal.wiring.Provenance;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.trials.TrialValue;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.internal.support.Numbers;

/** See {@link Results}. */
final class RunResults implements Results {
    private final Plan plan;
    private final Experiment experiment;
    private final List<Tally> tallies;
    private final SummaryTables shown;
    private final List<Results> parts;
    private final List<String> warnings;
    private final @Nullable KeptFindings kept;
    private final Supplier<List<Table>> tables;
    private final Supplier<List<Figure>> figures;
    private final Supplier<List<String>> findings;

    RunResults(
            Plan plan, List<Tally> tallies, List<Results> parts, List<String> warnings, @Nullable KeptFindings kept) {
        this.kept = kept;
        this.plan = plan;
        this.tallies = tallies;
        experiment = plan.job().experiment();
        shown = new SummaryTables(plan.job().sweep().keys(), plan.layout(), tallies);
        this.parts = List.copyOf(parts);
        this.warnings = List.copyOf(warnings);
        tables = new Lazy<>(() -> own("table", experiment::tables, Table::name, Set.of("summary", "trials", "timing")));
        findings = new Lazy<>(() -> own("finding", experiment::findings, text -> text, Set.of()));
        figures = new Lazy<>(() -> own("figure", experiment::figures, Figure::name, Set.of()));
    }

    RunResults withWarning(String warning) {
        List<String> more = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
        return new RunResults(plan, tallies, parts, more, kept);
    }

    /** A copy with more parts, and with the findings that were kept, if they are not to be made. */
    RunResults with(List<Results> followUps, @Nullable KeptFindings findings) {
        return new RunResults(
                plan, tallies, Stream.concat(parts.stream(), followUps.stream()).toList(), warnings, findings);
    }

    List<Shown> shown() {
        return tallies.stream().map(Tally::shown).toList();
    }

    Table trialWarnings() {
        return shown.warnings();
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
        return plan.name();
    }

    @Override
    public String description() {
        String own = kept == null ? experiment.description() : kept.description();
        return own.isEmpty() ? definition().provenance(TaskLayout.DESCRIPTION).orElse("") : own;
    }

    @Override
    public Definition definition() {
        return plan.definition();
    }

    @Override
    public Optional<String> task() {
        return definition().provenance(TaskLayout.TASK);
    }

    @Override
    public List<TrialValue> taskValues() {
        return TaskLayout.valuesOf(definition());
    }

    @Override
    public Sweep sweep() {
        return plan.job().sweep();
    }

    @Override
    public List<Summary> summaries() {
        return Collections.unmodifiableList(tallies);
    }

    @Override
    public Table summaryTable() {
        return shown.full();
    }

    @Override
    public Table overview() {
        return shown.overview();
    }

    @Override
    public Table timing() {
        return shown.timing();
    }

    @Override
    public Table pairedRatios() {
        return shown.pairedRatios();
    }

    @Override
    public Table toneScores() {
        return shown.tones();
    }

    @Override
    public Table worstTrials() {
        return shown.worstTrials(pluginFlag());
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
        List<String> failures = new ArrayList<>();
        parts.forEach(part -> failures.addAll(part.failures()));
        failed.forEach((label, rows) -> failures.add(label + " failed in "
                + Numbers.count(rows.stream().mapToLong(Tally::failures).sum(), "trial") + " of " + name()
                + ", first at point " + (rows.get(0).point() + 1) + ", " + rows.get(0).firstFailure));
        return List.copyOf(failures);
    }

    @Override
    public boolean isPartial() {
        return tallies.stream().anyMatch(tally -> Set.of("partial", "shard").contains(tally.stopReason()))
                || parts.stream().anyMatch(Results::isPartial);
    }

    @Override
    public String command() {
        return "rydchirp run run.yaml --out ." + flag("shard", "1/1") + flag("precision", "0") + pluginFlag();
    }

    private String flag(String name, String byDefault) {
        String value = definition().provenance(name).orElse(byDefault);
        return value.equals(byDefault) ? "" : " --" + name + " " + value;
    }

    private String pluginFlag() {
        return Provenance.pluginPathsOf(definition()).stream()
                .map(path ->
                        " --plugins " + (path.matches("[\\w./:+-]+") ? path : "'" + path.replace("'", "'\\''") + "'"))
                .collect(Collectors.joining());
    }
}
