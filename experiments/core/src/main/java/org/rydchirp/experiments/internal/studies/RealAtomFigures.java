package org.rydchirp.experiments.internal.studies;

import static java.util.Comparator.comparingInt;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Series;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Target;

/** The figures of {@link RealAtomExperiment}. */
final class RealAtomFigures {
    private static final String CELLS =
            " The ideal atom is the paper's, the fast cell is a test case with strong fields, and the laboratory cell is warm caesium with realistic lasers.";

    private static final int RANGE_STEPS = 40;

    private RealAtomFigures() {}

    /** From the rows whose approximation holds, with the schedules in the ideal atom's order. */
    static List<Figure> of(List<CellRow> rows, List<String> schedules) {
        List<Series> byRange =
                rows.stream().flatMap(row -> row.byRange.stream()).toList();
        List<Series> bySchedule = RealAtomExperiment.CELLS.stream()
                .map(cell -> bySchedule(cell, rows, schedules))
                .toList();
        return List.of(
                Figure.of(
                                "range-bound",
                                "Bound on range against the target's range, for each cell",
                                Axis.linear("Range of the target (m)"),
                                Axis.logarithmic("Bound on the range error (m)"),
                                byRange)
                        .withCaption(
                                "The closed-form Cramér–Rao bound with edge rates (mc-ed), for one target at a fixed echo field. A target's range sets its beats, and a real atom responds to some beats better than to others."
                                        + CELLS),
                Figure.of(
                                "schedules",
                                "Bound on range by schedule, for each cell",
                                Axis.of("Schedule, from the ideal atom's best to its worst", schedules),
                                Axis.logarithmic("Mean bound on the range error (m)"),
                                bySchedule)
                        .withCaption(
                                "The closed-form Cramér–Rao bound, averaged over the scene. A cell keeps the order of the schedules if its line rises from each to the next. The schedules are sc (single chirp), dc (dual chirp), mc-ud (uniform rates), mc-ed (edge rates) and mc-sym (up and down)."
                                        + CELLS));
    }

    /** The closed-form bound across the scene's ranges, at its middle velocity. */
    static Series byRange(String cell, Point point) {
        Region region = point.sceneRegion();
        double field = Part.echoField(point);
        Function<Scene, SceneBound> bound = Bounds.CLOSED_FORM.prepare(point.setup());
        double[] ranges = new double[RANGE_STEPS + 1];
        double[] bounds = new double[ranges.length];
        for (int i = 0; i < ranges.length; i++) {
            ranges[i] = region.range().at((double) i / RANGE_STEPS);
            Target target = Target.of(ranges[i], region.velocity().at(0.5));
            bounds[i] = bound.apply(Scene.of(target.withSnr(point.setup().snrOf(field, target))))
                    .rangeSd(0);
        }
        return series(cell, ranges, bounds);
    }

    private static Series bySchedule(String cell, List<CellRow> rows, List<String> schedules) {
        List<CellRow> own = rows.stream()
                .filter(row -> row.cell.equals(cell) && schedules.contains(row.schedule))
                .sorted(comparingInt(row -> schedules.indexOf(row.schedule)))
                .toList();
        DoubleStream places = own.stream().mapToDouble(row -> schedules.indexOf(row.schedule));
        return series(
                cell,
                places.toArray(),
                own.stream().mapToDouble(row -> row.bound).toArray());
    }

    /** The optimised cell takes the colour after those of the others. */
    private static Series series(String cell, double[] x, double[] y) {
        int family = RealAtomExperiment.CELLS.indexOf(cell);
        return Series.bound(CellRow.named(cell), family < 0 ? RealAtomExperiment.CELLS.size() : family, x, y);
    }
}
