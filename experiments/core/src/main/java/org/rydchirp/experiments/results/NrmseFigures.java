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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.experiments.internal.text.TableText;
import org.rydchirp.physics.internal.support.Numbers;
import org.slf4j.LoggerFactory;

/**
 * See {@link Figure#nrmse}. One key runs along the horizontal axis, and the values of the others make a group. With one
 * group the colours stand for estimators. With several they stand for groups. Each estimator has a panel then, and also if there are many estimators.
 */
final class NrmseFigures {
    private static final int MOST_ROWS = 5000;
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

    private NrmseFigures(Results results) {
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

    static List<Figure> of(Results results) {
        if (results.summaries().isEmpty()) {
            return List.of();
        }
        if (results.summaries().size() > MOST_ROWS) {
            LoggerFactory.getLogger(NrmseFigures.class)
                    .warn(
                            "{} has {} rows, and a figure can show at most {}, so none is drawn. All rows are in summary.csv.",
                            results.name(),
                            results.summaries().size(),
                            MOST_ROWS);
            return List.of();
        }
        NrmseFigures figures = new NrmseFigures(results);
        return List.of(
                figures.figure("range", "Range", "m", Summary::range),
                figures.figure("velocity", "Velocity", "m/s", Summary::velocity));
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

    private String subject() {
        if (across.isEmpty()) {
            return "Estimator";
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
                    ? Axis.of(
                            label,
                            IntStream.rangeClosed(1, cases.size())
                                    .mapToObj(String::valueOf)
                                    .toList())
                    : Axis.linear(label + " from 0");
        }
        String unit = across.isEmpty() ? "" : results.sweep().unit(across);
        String label = subject() + (unit.isEmpty() ? "" : " (" + unit.replace("^2", "²") + ")");
        if (!cases.isEmpty()) {
            return Axis.of(label, cases);
        }
        return isGeometric(values()) ? Axis.logarithmic(label) : Axis.linear(label);
    }

    /** The point's other coordinates, in words. */
    private String group(Summary row) {
        return row.coordinates().entrySet().stream()
                .filter(entry -> !entry.getKey().equals(across))
                .map(entry -> Looks.coordinate(results.sweep(), entry.getKey(), entry.getValue()))
                .collect(joining(", "));
    }

    private Figure figure(String name, String quantity, String unit, Function<Summary, Accuracy> accuracy) {
        // An error cannot be relative to a true value of 0, as for a target at rest.
        boolean relative = rows.stream()
                        .map(accuracy)
                        .anyMatch(each -> !Double.isNaN(each.nrmse().value()))
                || rows.stream().map(accuracy).allMatch(each -> Double.isNaN(each.rmse()));
        boolean byGroup = groups.size() > 1;
        boolean panels =
                (byGroup || (cases.isEmpty() && estimators.size() > MOST_TOGETHER)) && estimators.size() <= MOST_PANELS;
        Map<String, Integer> families = byGroup ? Looks.ofValues(groups) : Looks.ofEstimators(distinct(Looks::kin));
        Set<List<String>> drawnBounds = new HashSet<>();
        List<Series> series = new ArrayList<>();
        for (List<Summary> own : rows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(row.estimator(), group(row)), LinkedHashMap::new, Collectors.toList()))
                .values()) {
            Summary first = own.get(0);
            int family = families.getOrDefault(byGroup ? group(first) : Looks.kin(first), 0);
            String panel = panels ? estimatorInWords(first) : "";
            double[] x =
                    own.stream().mapToDouble(row -> x(row) + shift(row, panels)).toArray();
            Series curve = Series.of(
                    panels && byGroup
                            ? Looks.spelt(group(first))
                            : (byGroup ? group(first) + ", " : "") + estimatorInWords(first),
                    first.isGenieAided() && !panels ? Series.Style.OPEN_MARKERS : Series.Style.MARKERS,
                    family,
                    x,
                    own.stream()
                            .map(accuracy)
                            .map(each -> relative ? each.nrmse() : Measured.exact(each.rmse()))
                            .toList());
            series.add((cases.isEmpty() ? curve.joined() : curve).inPanel(panel));
            if (relative
                    && drawnBounds.add(
                            List.of(panel, group(first), first.boundId(), across.isEmpty() ? first.estimator() : ""))) {
                boolean shared = !byGroup
                        && rows.stream()
                                        .filter(row -> row.boundId().equals(first.boundId()))
                                        .map(Looks::kin)
                                        .distinct()
                                        .count()
                                > 1;
                bounds(own, shared ? Looks.NEUTRAL : family, accuracy)
                        .forEach(bound -> series.add(bound.inPanel(panel)));
            }
        }
        String subject = subject().matches("\\p{Lu}\\p{Ll}.*")
                ? subject().substring(0, 1).toLowerCase(Locale.ROOT) + subject().substring(1)
                : subject();
        return Figure.of(
                        name,
                        quantity + " error " + (cases.isEmpty() ? "against " : "by ") + subject
                                + (results.isPartial() ? " (partial run)" : ""),
                        axis(),
                        Axis.logarithmic(
                                relative
                                        ? "Relative " + name + " error (NRMSE)"
                                        : "RMS " + name + " error (" + unit + ")"),
                        series)
                .withCaption(
                        relative
                                ? caption(accuracy)
                                : "Each marker is the root-mean-square (RMS) error over all targets and trials. A true "
                                        + name
                                        + " is 0, so there is no relative error, and no interval or bound is drawn. The column "
                                        + name + "_spread of summary.csv holds the errors against the bound.");
    }

    /** Markers of one case stand side by side, so that they do not hide each other. */
    private double shift(Summary row, boolean panels) {
        List<String> beside = panels ? groups : estimators;
        return cases.isEmpty() || across.isEmpty()
                ? 0
                : 0.6 * ((beside.indexOf(panels ? group(row) : row.estimator()) + 0.5) / beside.size() - 0.5);
    }

    /** One line along an axis of numbers, and a short one for each case otherwise. */
    private Stream<Series> bounds(List<Summary> own, int family, Function<Summary, Accuracy> accuracy) {
        return (cases.isEmpty() ? Stream.of(own) : own.stream().map(List::of))
                .map(points -> Series.bound(
                        own.get(0).boundId() + " bound",
                        family,
                        points.stream().mapToDouble(this::x).toArray(),
                        points.stream()
                                .map(accuracy)
                                .mapToDouble(Accuracy::bound)
                                .toArray()));
    }

    private static String estimatorInWords(Summary row) {
        return row.estimator() + (row.isGenieAided() ? " (told which tone is whose)" : "");
    }

    private String caption(Function<Summary, Accuracy> accuracy) {
        long failures = rows.stream().mapToLong(Summary::failures).sum();
        LongSummaryStatistics trials = rows.stream().mapToLong(Summary::trials).summaryStatistics();
        return "Each marker is the normalised root-mean-square error (NRMSE) over "
                + (trials.getMin() < trials.getMax() ? "up to " : "") + Numbers.count(trials.getMax(), "trial")
                + ", and " + (cases.isEmpty() ? "the band" : "the bar")
                + " is its 95 % interval. A missed target counts as an error of 1. " + dashedLines()
                + " This way of averaging can put a good estimator up to 20 % below its line, and further with few trials."
                + (cases.stream().allMatch(name -> Looks.spelt(name).equals(name))
                        ? ""
                        : cases.stream().map(Looks::spelt).collect(joining(", ", " The schedules are ", ".")))
                + (rows.stream()
                                .map(accuracy)
                                .anyMatch(each -> Double.isNaN(each.nrmse().value()) && !Double.isNaN(each.rmse()))
                        ? " Points with a true value of 0 have no relative error, and are left out."
                        : "")
                + (failures == 0
                        ? ""
                        : " An estimator failed in " + Numbers.count(failures, "trial")
                                + ", whose targets count as missed.")
                + (subject().startsWith("SNR")
                        ? " The signal-to-noise ratio (SNR) is that of one target in one subcarrier and frame."
                        : "");
    }

    /** Nothing is known of a plugin's bound but its name. */
    private String dashedLines() {
        List<String> ids = distinct(Summary::boundId);
        return Stream.of(Bounds.values()).map(Bounds::id).toList().containsAll(ids)
                ? "Dashed lines are Cramér–Rao bounds, the least errors that can be expected."
                : "Dashed lines are the " + String.join(" bound and the ", ids) + " bound.";
    }
}
