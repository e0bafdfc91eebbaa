package org.rydchirp.experiments.internal.real;

import static java.util.Comparator.comparingInt;

import java.util.List;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Series;

/** The figures of {@link RealAtomExperiment}. */
final class RealAtomFigures {
    private static final String CELLS =
            " The ideal atom is the paper's, the fast cell is a test case with strong fields, and the laboratory cell is warm caesium with realistic lasers.";

    private RealAtomFigures() {}

    /** From the rows whose approximation holds, with the schedules in the ideal atom's order. */
    static List<Figure> of(List<CellRow> rows, List<String> schedules) {
        return List.of(
                Figure.of(
                                "range-bound",
                                "Bound on range against the target's range, for each cell",
                                Axis.linear("Range of the target (m)"),
                                Axis.logarithmic("Bound on the range error (m)"),
                                rows.stream()
                                        .filter(row -> row.schedule().equals(RealAtomFindings.USUAL))
                                        .map(CellRow::byRange)
                                        .toList())
                        .withCaption(
                                "The closed-form Cramér–Rao bound with edge rates (mc-ed), for one target at a fixed echo field. A target's range sets its beats, and a real atom responds to some beats better than to others."
                                        + CELLS),
                Figure.of(
                                "schedules",
                                "Bound on range by schedule, for each cell",
                                Axis.of("Schedule, from the ideal atom's best to its worst", schedules),
                                Axis.logarithmic("Mean bound on the range error (m)"),
                                RealAtomExperiment.CELLS.stream()
                                        .map(cell -> bySchedule(cell, rows, schedules))
                                        .toList())
                        .withCaption(
                                "The closed-form Cramér–Rao bound, averaged over the scene. A cell keeps the order of the schedules if its line rises from each to the next. The schedules are sc (single chirp), dc (dual chirp), mc-ud (uniform rates), mc-ed (edge rates) and mc-sym (up and down)."
                                        + CELLS));
    }

    private static Series bySchedule(String cell, List<CellRow> rows, List<String> schedules) {
        List<CellRow> own = rows.stream()
                .filter(row -> row.cell().equals(cell) && schedules.contains(row.schedule()))
                .sorted(comparingInt(row -> schedules.indexOf(row.schedule())))
                .toList();
        return Series.bound(
                CellRow.named(cell),
                RealAtomExperiment.CELLS.indexOf(cell),
                own.stream()
                        .mapToDouble(row -> schedules.indexOf(row.schedule()))
                        .toArray(),
                own.stream().mapToDouble(CellRow::bound).toArray());
    }
}
