package org.rydchirp.experiments.tasks;

import static java.lang.Math.max;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Progress;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.parameter.TargetParameter;
import org.rydchirp.experiments.internal.sweep.DesignChecks;
import org.rydchirp.experiments.internal.sweep.SweepGrid;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.internal.trial.Preparation;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.support.Fields;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.Setup;

/**
 * Varies some keys of a definition for the finest {@link Point#meanBound}, by the definition's own {@code bound}. The echo
 * field stays that of the start, and no candidate may break one of the {@link Point#rules} that bind its estimators,
 * unless the start breaks it whatever the varied keys are. The answer is the same each
 * time. Immutable.
 *
 * <pre>{@code Optimisation.of(definition, Catalog.installed(), System.err::println).varying("waveform.chip=5ns..200ns").find() }</pre>
 */
public final class Optimisation {
    /** Whose bound is to be finest. */
    public enum Goal {
        /** The range's. */
        RANGE,
        /** The velocity's. */
        VELOCITY
    }

    private final WiredExperiment experiment;
    private final SweepPoint start;
    private final Values values;

    private static final class Values extends Fields<Values> {
        List<VariedKey> keys = List.of();
        TargetParameter goal = TargetParameter.RANGE;
        int candidates = 200;
        Progress progress = Study.SILENT;
    }

    private Optimisation(WiredExperiment experiment, Values values) {
        this.experiment = experiment;
        start = experiment.sweep().point(0);
        this.values = values;
    }

    /** One that starts from a definition without a sweep, and varies nothing yet. */
    public static Optimisation of(Definition definition, Catalog catalog, Consumer<String> warnings) {
        return new Optimisation(Study.of(definition, catalog, warnings).experiment, new Values());
    }

    /** A copy that also varies a key of the receiver or the waveform, written {@code KEY=LOW..HIGH}. */
    public Optimisation varying(String keyAndLimits) {
        VariedKey key = VariedKey.parse(keyAndLimits, start);
        if (values.keys.stream().anyMatch(other -> other.name().equals(key.name()))) {
            throw new BadInputException("--vary gives " + key.name() + " twice. Keep one.");
        }
        List<VariedKey> keys =
                Stream.concat(values.keys.stream(), Stream.of(key)).toList();
        int most = CompassSearch.MOST_DIMENSIONS;
        Require.check(keys.size() <= most, "The number of varied keys", keys.size(), "", "at most " + most);
        return with(copy -> copy.keys = keys);
    }

    /** A copy with another goal than the range. */
    public Optimisation withGoal(Goal goal) {
        return with(copy -> copy.goal = goal == Goal.RANGE ? TargetParameter.RANGE : TargetParameter.VELOCITY);
    }

    /** A copy that tries at most so many candidates, rather than 200. */
    public Optimisation withCandidates(int candidates) {
        return with(copy -> copy.candidates = Require.atLeast("The number of candidates", candidates, 5));
    }

    /** A copy that uses so many threads, rather than one per core. The answer does not depend on it. */
    public Optimisation withThreads(int threads) {
        return new Optimisation(experiment.withThreads(threads), values);
    }

    /** A copy that reports how many candidates it has tried. */
    public Optimisation withProgress(Progress progress) {
        return with(copy -> copy.progress = progress);
    }

    private Optimisation with(Consumer<Values> change) {
        return new Optimisation(experiment, values.copy(change));
    }

    /**
     * Does the search.
     *
     * @throws BadInputException if no key is varied, or every candidate is refused
     */
    public Optimum find() {
        if (values.keys.isEmpty()) {
            throw new BadInputException("There is nothing to optimise. Give --vary KEY=LOW..HIGH.");
        }
        Setup setup = Preparation.requireUsable(start.setup());
        var unused = Preparation.bound(start, start.bound());
        Document base = start.definition();
        if (!base.gives("scene.echo-field")
                && setup.signalModel().amplitudePerField().isPresent()) {
            double field = setup.withRegion(start.sceneRegion()).echoFieldOf(start.snr());
            base = base.with("scene.echo-field", Numbers.rounded(field, 6));
        }
        Candidates candidates = new Candidates(base);
        List<Double> own = candidates.order.stream()
                .map(key -> key.shareOf(start.valueOf(key.name())))
                .toList();
        IntConsumer progress = tried -> values.progress.update("candidates", tried, tried, values.candidates);
        int threads = start.vocabulary().tables().threads();
        Document best = new CompassSearch(candidates, own.size(), values.candidates, threads, progress)
                .from(Optional.of(own).filter(place -> place.stream().allMatch(Double::isFinite)))
                .map(candidates::definition)
                .orElseThrow(() -> new BadInputException(
                        "No candidate within the limits is allowed. The commonest reason is this. "
                                + candidates.commonestRefusal()
                                + " Widen the limits, or mend that in the definition."));
        SweepPoint found = point(best);
        List<List<Object>> rows = new ArrayList<>();
        values.keys.forEach(key -> rows.add(List.of(key.name(), start.valueOf(key.name()), found.valueOf(key.name()))));
        double atStart = measure(point(base));
        double atBest = measure(found);
        // The sweep of a named experiment must not come back.
        Document kept = best.experiment().isPresent() ? best.with("sweep", "{}") : best;
        Table table = Table.of("optimum", List.of("key", "start", "best"), rows);
        return new Optimum(kept, table, atStart, atBest, gain(atStart, atBest) + caveats(candidates.beyondReach));
    }

    private String gain(double atStart, double atBest) {
        String unit = values.goal.unit();
        String ratio = Numbers.rounded(max(atStart / atBest, atBest / atStart), 3);
        return "The mean " + start.bound().id() + " bound on " + values.goal.name() + " goes from "
                + Numbers.withPrefix(atStart, unit) + " to "
                + Numbers.withPrefix(atBest, unit) + ", which is "
                + (ratio.equals("1") ? "no gain." : ratio + (atBest <= atStart ? " times finer." : " times coarser."));
    }

    private String caveats(List<String> beyondReach) {
        String mended = DesignChecks.broken(start).stream()
                .map(DesignRule::name)
                .filter(name -> !beyondReach.contains(name))
                .collect(joining("; "));
        String atStart = " The start breaks a design rule (" + mended + "), so its own figure may not hold.";
        String atBoth = " The start and the best both break a design rule that no varied key changes ("
                + String.join("; ", beyondReach) + "); 'design' explains it.";
        return (mended.isEmpty() ? "" : atStart) + (beyondReach.isEmpty() ? "" : atBoth);
    }

    private SweepPoint point(Document definition) {
        return SweepGrid.of(definition, start.vocabulary()).point(0);
    }

    private double measure(SweepPoint point) {
        return Study.sd(point.meanBound(point.bound()), values.goal, 0);
    }

    private final class Candidates implements CompassSearch.Objective {
        /** The receiver's keys vary slowest, so that neighbouring candidates share the atom's tables. */
        final List<VariedKey> order = values.keys.stream()
                .sorted(Comparator.comparing(VariedKey::name))
                .toList();

        private final Document base;

        /** The reasons for which candidates were refused, grouped by their text without its numbers. */
        private final Map<String, List<String>> refusals = new TreeMap<>();

        /** The names of the rules that the start breaks, and whose figures no varied key changes. */
        final List<String> beyondReach;

        Candidates(Document base) {
            this.base = base;
            beyondReach = brokenByWaveform(base)
                    .filter(rule -> order.stream().noneMatch(key -> changes(key, 0, rule) || changes(key, 1, rule)))
                    .map(DesignRule::name)
                    .toList();
        }

        private Stream<DesignRule> brokenByWaveform(Document definition) {
            return DesignChecks.binding(point(definition)).stream().filter(rule -> !rule.isMet());
        }

        private boolean changes(VariedKey key, double share, DesignRule rule) {
            try {
                return brokenByWaveform(key.in(base, share))
                        .noneMatch(other -> other.finding().equals(rule.finding()));
            } catch (BadInputException | IllegalArgumentException e) {
                // The key cannot take this limit, so its effect is unknown and the rule stays in force.
                return true;
            }
        }

        Document definition(List<Double> place) {
            Document definition = base;
            for (int i = 0; i < order.size(); i++) {
                definition = order.get(i).in(definition, place.get(i));
            }
            return definition;
        }

        @Override
        public double at(List<Double> place) {
            try {
                SweepPoint point = point(definition(place));
                List<DesignRule> rules = new ArrayList<>(DesignChecks.binding(point));
                rules.removeIf(rule -> beyondReach.contains(rule.name()));
                double bound = meets(rules) ? measure(point) : Double.NaN;
                if (bound == Double.POSITIVE_INFINITY) {
                    refuse("Its bound is infinite.");
                }
                return Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
            } catch (BadInputException | IllegalArgumentException e) {
                refuse(String.valueOf(e.getMessage()));
                return Double.POSITIVE_INFINITY;
            }
        }

        @Override
        public boolean allows(List<Double> place) {
            return meets(DesignChecks.ofReceiver(point(definition(place))));
        }

        private boolean meets(List<DesignRule> rules) {
            rules.stream().filter(rule -> !rule.isMet()).forEach(rule -> refuse(DesignChecks.warning(rule)));
            return rules.stream().allMatch(DesignRule::isMet);
        }

        private synchronized void refuse(String reason) {
            String kind = reason.replaceAll("[-\\d.]+(e\\d+)?( [a-zA-Z]{1,3}\\b)?", "");
            refusals.computeIfAbsent(kind, first -> new ArrayList<>()).add(reason);
        }

        synchronized String commonestRefusal() {
            return refusals.values().stream()
                    .max(Comparator.comparingInt(List::size))
                    .map(Collections::min)
                    .orElse("");
        }
    }
}
