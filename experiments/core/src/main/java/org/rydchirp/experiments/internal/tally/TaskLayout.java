package org.rydchirp.experiments.internal.tally;

import static org.rydchirp.experiments.internal.tally.Columns.brief;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.parameter.TargetParameter;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.store.OutcomeSlot;
import org.rydchirp.experiments.internal.text.TableText;
import org.rydchirp.experiments.results.Measured;
import org.rydchirp.experiments.trials.TrialValue;

/** A task's trials: one row of {@code trials.csv} each. */
public record TaskLayout(List<OutcomeSlot> slots, List<String> watchedNames) implements Layout {
    /** The entries of the provenance with the task's id, its description and its values. */
    public static final String TASK = "task";

    public static final String DESCRIPTION = "task-description";
    public static final String VALUES = "values";

    /** The values of a stored run's task; none if it has no task. */
    public static List<TrialValue> valuesOf(Definition stored) {
        return stored.provenance(VALUES)
                .orElse("")
                .lines()
                .map(TaskLayout::parse)
                .toList();
    }

    /** @throws BadInputException if there is no value, or two columns would have one name */
    public static TaskLayout of(List<TrialValue> values) {
        if (values.isEmpty()) {
            throw new BadInputException(
                    "The task has no values, so a run would show nothing. Give some in its values().");
        }
        Set<String> taken =
                new HashSet<>(Set.of("task", "point", "trial", "failed", "trials", "failures", "stop_reason", "seed"));
        for (TrialValue value : values) {
            for (String suffix : List.of("", "_low", "_high", OutcomeSlot.BOUND, "_events", "_cases")) {
                if (!taken.add(value.name() + suffix)) {
                    throw new BadInputException("The task's value " + value.name() + " needs the column " + value.name()
                            + suffix + ", whose name is taken. Rename the value.");
                }
            }
        }
        List<String> watched = values.stream()
                .filter(TrialValue::isWatched)
                .map(TrialValue::name)
                .toList();
        return new TaskLayout(
                OutcomeSlot.of(values),
                watched.isEmpty() ? List.of(values.get(0).name()) : watched);
    }

    /** Such as {@code ber | rate bound | | Bit error rate}: the name, the traits, the unit and the title. */
    public static String describe(TrialValue value) {
        String traits = (value.isRate() ? "rate" : "mean")
                + (value.hasBound() ? " bound" : "")
                + (value.isLogarithmic() ? " logarithmic" : "")
                + (value.isWatched() ? " watched" : "");
        return String.join(" | ", value.name(), traits, value.unit().replace('|', ' '), value.title())
                .replaceAll("\\s+", " ");
    }

    private static TrialValue parse(String line) {
        String[] fields = line.split(" ?\\| ?", 4);
        if (fields.length < 4) {
            throw new BadInputException("provenance.values in the run's run.yaml is damaged at '" + line
                    + "'. Give the run's command again; it keeps the trials.");
        }
        TrialValue value =
                fields[1].contains("rate") ? TrialValue.rate(fields[0]) : TrialValue.mean(fields[0], fields[2]);
        value = fields[1].contains("bound") ? value.withBound() : value;
        value = fields[1].contains("logarithmic") ? value.logarithmic() : value;
        return (fields[1].contains("watched") ? value.watched() : value).withTitle(fields[3]);
    }

    @Override
    public String subject() {
        return "task";
    }

    @Override
    public String answers() {
        return "trials";
    }

    @Override
    public List<TargetParameter> parameters() {
        return List.of();
    }

    @Override
    public List<String> trialColumns() {
        List<String> columns = new ArrayList<>(List.of("trial", "failed"));
        for (OutcomeSlot slot : slots) {
            columns.add(slot.name());
            if (slot.rate()) {
                Collections.addAll(columns, slot.name() + "_events", slot.name() + "_cases");
            }
        }
        return columns;
    }

    @Override
    public String rows(Outcome outcome) {
        List<Object> cells = new ArrayList<>(List.of(outcome.trial() + 1, outcome.failed() ? 1 : 0));
        for (OutcomeSlot slot : slots) {
            double value = outcome.value(slot.index());
            if (slot.rate()) {
                double cases = outcome.value(slot.index() + 1);
                Collections.addAll(cells, value / cases, value, cases);
            } else {
                cells.add(value);
            }
        }
        return TableText.csvLine(cells);
    }

    @Override
    public void addSummary(Columns<Tally> columns) {
        for (OutcomeSlot slot : slots) {
            if (slot.isBound()) {
                columns.add(slot.name(), row -> row.metric(slot.name()).value());
            } else {
                columns.addInterval(slot.name(), row -> row.metric(slot.name()));
            }
        }
    }

    @Override
    public void addOverview(Columns<Tally> columns) {
        for (OutcomeSlot slot : slots) {
            columns.add(slot.name(), row -> {
                Measured mean = row.metric(slot.name());
                return slot.rate() && mean.value() == 0
                        ? "< " + TableText.readable(brief(mean.high()))
                        : brief(mean.value());
            });
        }
    }

    @Override
    public Stream<Measured> watched(Tally tally) {
        return watchedNames.stream().map(tally::metric);
    }
}
