package org.rydchirp.experiments.results;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.experiments.internal.text.TableText;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Numbers;

/**
 * Lays out a quantity over a sweep. One key runs along the horizontal axis, and the values of the others make a group. With one
 * group the colours stand for estimators. With several they stand for groups. Each estimator has a panel then, and also if there are many estimators.
 */
final class SweepPlot {

    private static final int MOST_PANELS = 12;

    /** The bands of more estimators than this hide each other. */
    private static final int MOST_TOGETHER = 3;

    /** An axis of more cases than this has no room for their names. */
    private static final int MOST_NAMED = 12;

    private final Results results;
    private final List<Summary> rows;

    /** The key on the horizontal axis, or nothing if each estimator has a place on it. */
    private final String across;

    /** The cases on that axis; none if it has numbers. */
    private final List<String> cases;

    private final List<String> estimators;
    private final List<String> groups;

    SweepPlot(Results results) {
        this.results = results;
        rows = results.summaries();
        List<String> keys = results.sweep().keys();
        Optional<String> numeric = keys.stream()
                .filter(key -> rows.stream().allMatch(row -> row.coordinates().get(key) instanceof Number))
                .reduce((first, second) -> second);
        across = numeric.orElse(keys.isEmpty() ? "" : keys.get(keys.size() - 1));
        cases = numeric.isPresent() && !isZeroAndDecades() ? List.of() : distinct(this::caseOf);
        estimators = distinct(Summary::estimator);
        groups = distinct(this::group);
    }

    /** Values such as 0, 1, 10 and 100 fit neither a linear axis nor a logarithmic one. */
    private boolean isZeroAndDecades() {
        double[] values = values();
        return values.length <= MOST_NAMED
                && values[0] == 0
                && isGeometric(Arrays.copyOfRange(values, 1, values.length));
    }

    private double[] values() {
        return rows.stream()
                .mapToDouble(row ->
                        row.coordinates().get(across) instanceof Number number ? number.doubleValue() : Double.NaN)
                .distinct()
                .sorted()
                .toArray();
    }

    private boolean isGeometric(double[] values) {
        int last = values.length - 1;
        return !results.sweep().unit(across).equals("dB")
                && last >= 2
                && values[0] > 0
                && values[last] - values[last - 1] > 4 * (values[1] - values[0]);
    }

    private List<String> distinct(Function<Summary, String> name) {
        return rows.stream().map(name).distinct().toList();
    }

    private String caseOf(Summary row) {
        return across.isEmpty()
                ? row.estimator()
                : TableText.readable(row.coordinates().getOrDefault(across, ""));
    }

    private double x(Summary row) {
        return cases.isEmpty() && row.coordinates().get(across) instanceof Number number
                ? number.doubleValue()
                : cases.indexOf(caseOf(row));
    }

    String subject() {
        if (across.isEmpty()) {
            return results.task().isPresent() ? "Task" : "Estimator";
        }
        // A key's title describes a short value, such as a number of targets, and would mislabel a list.
        return cases.isEmpty() || hasRoomForNames() ? results.sweep().title(across) : "Value of " + across;
    }

    private boolean hasRoomForNames() {
        return cases.size() <= MOST_NAMED
                && cases.stream().mapToInt(String::length).sum() <= 80
                && cases.stream().noneMatch(name -> name.contains("{"));
    }

    private Axis axis() {
        if (!cases.isEmpty() && !hasRoomForNames()) {
            String label = subject() + ", numbered in the order of the sweep";
            return cases.size() <= MOST_NAMED
                    ? Axis.of(label, Each.list(cases.size(), i -> String.valueOf(i + 1)))
                    : Axis.linear(label + " from 0");
        }
        String unit = across.isEmpty() ? "" : results.sweep().unit(across);
        String label = subject() + Looks.inBrackets(unit);
        if (!cases.isEmpty()) {
            return Axis.of(label, cases);
        }
        return isGeometric(values()) ? Axis.logarithmic(label) : Axis.linear(label);
    }

    /** The point's other coordinates, in words. */
    private String group(Summary row) {
        return Looks.place(results.sweep(), row, across);
    }

    /**
     * A figure without a caption. On a logarithmic axis, a value of 0 is drawn as the upper end of its interval.
     *
     * @param bound null if none is to be drawn
     */
    Figure figure(
            String name,
            String title,
            Axis up,
            Function<Summary, Measured> value,
            @Nullable ToDoubleFunction<Summary> bound) {
        boolean byGroup = groups.size() > 1;
        boolean panels =
                (byGroup || (cases.isEmpty() && estimators.size() > MOST_TOGETHER)) && estimators.size() <= MOST_PANELS;
        Map<String, Integer> families = byGroup ? Looks.ofValues(groups) : Looks.ofEstimators(distinct(Looks::kin));
        Set<List<String>> drawnBounds = new HashSet<>();
        List<Series> series = new ArrayList<>();
        Map<List<String>, List<Summary>> curves = new LinkedHashMap<>();
        rows.forEach(row -> curves.computeIfAbsent(List.of(row.estimator(), group(row)), key -> new ArrayList<>())
                .add(row));
        for (List<Summary> own : curves.values()) {
            Summary first = own.get(0);
            int family = families.getOrDefault(byGroup ? group(first) : Looks.kin(first), 0);
            String panel = panels ? estimatorInWords(first) : "";
            double[] x =
                    own.stream().mapToDouble(row -> x(row) + shift(row, panels)).toArray();
            List<Measured> y = own.stream().map(value).toList();
            String label = panels && byGroup
                    ? Looks.spelt(group(first))
                    : (byGroup ? group(first) + ", " : "") + estimatorInWords(first);
            Series.Style style = first.isGenieAided() && !panels ? Series.Style.OPEN_MARKERS : Series.Style.MARKERS;
            Series curve = Series.of(label, style, family, x, y);
            series.add((cases.isEmpty() ? curve.joined() : curve).inPanel(panel));
            if (up.isLogarithmic() && y.stream().anyMatch(SweepPlot::isLimit)) {
                List<Measured> limits = y.stream()
                        .map(each -> Measured.exact(isLimit(each) ? each.high() : Double.NaN))
                        .toList();
                series.add(Series.of("upper limit", Series.Style.OPEN_MARKERS, family, x, limits)
                        .inPanel(panel));
            }
            String owner = across.isEmpty() ? first.estimator() : "";
            if (bound != null && drawnBounds.add(List.of(panel, group(first), first.boundId(), owner))) {
                int colour = !byGroup && isShared(first.boundId()) ? Looks.NEUTRAL : family;
                // One line along an axis of numbers, and a short one for each case otherwise.
                for (List<Summary> points : cases.isEmpty()
                        ? List.of(own)
                        : own.stream().map(List::of).toList()) {
                    double[] at = points.stream().mapToDouble(this::x).toArray();
                    double[] least = points.stream().mapToDouble(bound).toArray();
                    series.add(Series.bound((first.boundId() + " bound").strip(), colour, at, least)
                            .inPanel(panel));
                }
            }
        }
        String subject = subject().matches("\\p{Lu}\\p{Ll}.*")
                ? subject().substring(0, 1).toLowerCase(Locale.ROOT) + subject().substring(1)
                : subject();
        String partial = results.isPartial() ? " (partial run)" : "";
        return Figure.of(
                name, title + (cases.isEmpty() ? " against " : " by ") + subject + partial, axis(), up, series);
    }

    static boolean isLimit(Measured value) {
        return value.value() == 0 && value.high() > 0;
    }

    private boolean isShared(String bound) {
        Stream<Summary> held = rows.stream().filter(row -> row.boundId().equals(bound));
        return held.map(Looks::kin).distinct().count() > 1;
    }

    /** Markers of one case stand side by side, so that they do not hide each other. */
    private double shift(Summary row, boolean panels) {
        List<String> beside = panels ? groups : estimators;
        return cases.isEmpty() || across.isEmpty()
                ? 0
                : 0.6 * ((beside.indexOf(panels ? group(row) : row.estimator()) + 0.5) / beside.size() - 0.5);
    }

    private static String estimatorInWords(Summary row) {
        return row.estimator() + (row.isGenieAided() ? " (told which tone is whose)" : "");
    }

    /** The first sentence of a caption, for markers that stand for some figure. */
    String markers(String figure) {
        LongSummaryStatistics trials = rows.stream().mapToLong(Summary::trials).summaryStatistics();
        return "Each marker is the " + figure + " over " + (trials.getMin() < trials.getMax() ? "up to " : "")
                + Numbers.count(trials.getMax(), "trial") + ", and " + (cases.isEmpty() ? "the band" : "the bar")
                + " is its 95 % interval.";
    }

    /** A sentence that spells out the cases, with a space before it, if they are abbreviations. */
    String schedules() {
        return cases.stream().allMatch(name -> Looks.spelt(name).equals(name))
                ? ""
                : cases.stream().map(Looks::spelt).collect(joining(", ", " The schedules are ", "."));
    }
}
