package org.rydchirp.experiments.internal.real;

import static java.lang.Math.PI;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.Optimisation;
import org.rydchirp.physics.internal.support.Numbers;
import org.slf4j.LoggerFactory;

/** What {@link RealAtomExperiment} shows. A setup whose approximation fails gets no figure. */
final class RealAtomFindings {
    /** The schedule that the paper recommends. */
    static final String USUAL = "mc-ed";

    /** With its value at a point, in SI or Hz. */
    private record Varied(String key, String limits, ToDoubleFunction<Point> value) {}

    private static final List<Varied> VARIED = List.of(
            new Varied(
                    "receiver.reference-rabi",
                    "2MHz..30MHz",
                    point -> point.setup().receiver().referenceRabi() / (2 * PI)),
            new Varied(
                    "waveform.chip",
                    "5ns..200ns",
                    point -> point.setup().waveform().chip()),
            new Varied(
                    "waveform.max-rate",
                    "1e12..4.65e12",
                    point -> point.rateLimits().max()));

    private static final String FOLLOW_UP = "optimised";
    private static final int CANDIDATES = 60;
    static final String OPTIMISED = RealAtomExperiment.LABORATORY + ", optimised";

    private final List<CellRow> rows = new ArrayList<>();
    private final Point start;
    private final Optional<Point> optimum;

    RealAtomFindings(Results results) {
        for (String cell : RealAtomExperiment.CELLS) {
            Results part = Part.in(results, cell);
            for (int i = 0; i < part.sweep().size(); i++) {
                rows.add(CellRow.of(
                        cell,
                        String.valueOf(part.sweep().coordinates(i).get("waveform.schedule")),
                        part,
                        i,
                        RealAtomExperiment.CELLS.indexOf(cell)));
            }
        }
        start = start(results);
        Optional<Results> trials = results.parts().stream()
                .filter(part -> part.name().equals(FOLLOW_UP))
                .findFirst();
        optimum = trials.map(part -> part.sweep().point(0));
        trials.ifPresent(part -> rows.add(CellRow.of(OPTIMISED, USUAL, part, 0, RealAtomExperiment.CELLS.size())));
    }

    private static Point start(Results results) {
        Results laboratory = Part.in(results, RealAtomExperiment.LABORATORY);
        return laboratory
                .sweep()
                .point(Part.indexOf(laboratory, "waveform.schedule", USUAL).orElseThrow());
    }

    /** The laboratory's cell with the best design, if any meets the rules. */
    static List<Experiment> optimised(Results results) {
        Point start = start(results);
        try {
            Optimisation search = Optimisation.of(
                            start.definition().with("bound", "closed-form"), Catalog.installed(), warning -> {})
                    .withCandidates(CANDIDATES)
                    .withThreads(start.setup().receiver().tables().threads());
            for (Varied each : VARIED) {
                search = search.varying(each.key() + "=" + each.limits());
            }
            return List.of(new Part(FOLLOW_UP, "", search.find().definition(), false));
        } catch (BadInputException e) {
            LoggerFactory.getLogger(RealAtomFindings.class)
                    .warn("real-atom has no optimised design. {}", e.getMessage());
            return List.of();
        }
    }

    private CellRow usual(String cell) {
        return rows.stream()
                .filter(row -> row.cell().equals(cell) && row.schedule().equals(USUAL))
                .findFirst()
                .orElseThrow();
    }

    private List<CellRow> trusted(String cell) {
        return rows.stream()
                .filter(row -> row.cell().equals(cell) && row.doubt().isEmpty())
                .toList();
    }

    private static Stream<String> realCells() {
        return RealAtomExperiment.CELLS.stream().skip(1);
    }

    List<String> sentences() {
        return List.of(loss(), order(), omp(), regained());
    }

    private String loss() {
        CellRow ideal = usual(RealAtomExperiment.IDEAL);
        return "How much worse is a real cell? With the schedule " + USUAL + " and echoes of "
                + Numbers.withPrefix(ideal.field(), "V/m")
                + ", the paper's ideal atom has an SNR of " + Numbers.rounded(ideal.snr(), 3)
                + " dB, and its closed-form bound on range averages "
                + Part.metres(ideal.bound()) + " over the scene."
                + realCells()
                        .map(this::usual)
                        .map(row -> row.doubt().isEmpty()
                                ? " The " + row.cell() + " cell has " + Numbers.rounded(row.snr(), 3) + " dB and "
                                        + Part.metres(row.bound()) + ", which is "
                                        + Part.compared(row.bound(), ideal.bound())
                                        + " the ideal atom's."
                                : " The " + row.cell() + " cell gets no figure, since the approximation fails for it. "
                                        + row.doubt())
                        .collect(joining());
    }

    private String order() {
        return "Does the order of the schedules survive? From the finest bound to the coarsest, the ideal atom has "
                + String.join(", ", ranking(RealAtomExperiment.IDEAL, RealAtomExperiment.IDEAL)) + "."
                + realCells()
                        .filter(cell -> trusted(cell).size() > 1)
                        .map(cell -> ranking(cell, cell).equals(ranking(RealAtomExperiment.IDEAL, cell))
                                ? " The " + cell + " cell keeps the ideal atom's order"
                                        + (trusted(cell).size()
                                                        < trusted(RealAtomExperiment.IDEAL)
                                                                .size()
                                                ? " where it has figures."
                                                : ".")
                                : " The " + cell + " cell changes it to " + String.join(", ", ranking(cell, cell))
                                        + nearTies(cell) + ".")
                        .collect(joining())
                + " As in the paper, sc and dc send only two frames.";
    }

    private String nearTies(String cell) {
        List<CellRow> own = trusted(cell).stream()
                .sorted(Comparator.comparingDouble(CellRow::bound))
                .toList();
        return IntStream.range(1, own.size())
                .filter(i -> own.get(i).bound() < 1.05 * own.get(i - 1).bound())
                .mapToObj(i -> ", though " + own.get(i - 1).schedule() + " and "
                        + own.get(i).schedule() + " are within 5 % of each other")
                .findFirst()
                .orElse("");
    }

    /** One cell's order of the schedules for which another has figures. */
    private List<String> ranking(String cell, String other) {
        return trusted(cell).stream()
                .sorted(Comparator.comparingDouble(CellRow::bound))
                .map(CellRow::schedule)
                .filter(schedule ->
                        trusted(other).stream().anyMatch(row -> row.schedule().equals(schedule)))
                .toList();
    }

    private String omp() {
        return "What does the paper's OMP lose by not knowing the atom? An outlier is a target that is missed, or placed far beyond its bound."
                + rows.stream()
                        .filter(row -> row.schedule().equals(USUAL)
                                && row.omp().isPresent()
                                && row.joint().isPresent())
                        .map(row -> " With the " + CellRow.named(row.cell()) + ", "
                                + Part.percent(row.omp().orElseThrow().outliers())
                                + " of its targets are outliers and its RMS range error is "
                                + Part.metres(row.omp().orElseThrow().error()) + ", against "
                                + Part.percent(row.joint().orElseThrow().outliers()) + " and "
                                + Part.metres(row.joint().orElseThrow().error()) + " for joint-ml."
                                + row.aided()
                                        .map(aided -> " Told which tone is whose, OMP has " + Part.metres(aided.error())
                                                + ".")
                                        .orElse(""))
                        .collect(joining());
    }

    private String regained() {
        String question = "How much does an optimised design win back? ";
        if (optimum.isEmpty()) {
            return question + "No design within the limits meets the rules.";
        }
        CellRow best = usual(OPTIMISED);
        CellRow before = usual(RealAtomExperiment.LABORATORY);
        List<Double> values = VARIED.stream()
                .map(each -> each.value().applyAsDouble(optimum.get()))
                .toList();
        return question + "For the laboratory cell, the best of " + CANDIDATES + " candidates has a reference of "
                + Numbers.withPrefix(values.get(0), "Hz")
                + ", a chip of " + Numbers.withPrefix(values.get(1), "s") + " and a fastest rate of "
                + Numbers.brief(values.get(2)) + " rad/s^2. Its bound is "
                + Part.metres(best.bound()) + ". That is "
                + (before.doubt().isEmpty() ? Part.compared(best.bound(), before.bound()) + " before, and " : "")
                + Part.compared(best.bound(), usual(RealAtomExperiment.IDEAL).bound())
                + " the ideal atom's with the paper's design."
                + best.joint()
                        .map(trials -> " In trials, joint-ml then has an RMS range error of "
                                + Part.metres(trials.error()) + ".")
                        .orElse("");
    }

    List<Figure> figures() {
        return RealAtomFigures.of(
                rows.stream().filter(row -> row.doubt().isEmpty()).toList(),
                ranking(RealAtomExperiment.IDEAL, RealAtomExperiment.IDEAL));
    }

    List<Table> tables() {
        Table cells = Table.of(
                "cells",
                List.of(
                        "cell",
                        "schedule",
                        "approximation",
                        "snr_db",
                        "closed_form_range_sd_m",
                        "coherent_range_sd_m",
                        "joint_ml_rmse_m",
                        "joint_ml_outlier_rate",
                        "omp_rmse_m",
                        "omp_outlier_rate"),
                rows.stream()
                        .map(row -> Stream.<Object>concat(
                                        Stream.of(
                                                row.cell(),
                                                row.schedule(),
                                                !row.doubt().isEmpty()
                                                        ? "fails"
                                                        : row.cell().equals(RealAtomExperiment.IDEAL) ? "" : "holds"),
                                        Stream.of(
                                                        row.snr(),
                                                        row.bound(),
                                                        row.coherentBound(),
                                                        row.joint()
                                                                .map(CellRow.Trials::error)
                                                                .orElse(Double.NaN),
                                                        row.joint()
                                                                .map(CellRow.Trials::outliers)
                                                                .orElse(Double.NaN),
                                                        row.omp()
                                                                .map(CellRow.Trials::error)
                                                                .orElse(Double.NaN),
                                                        row.omp()
                                                                .map(CellRow.Trials::outliers)
                                                                .orElse(Double.NaN))
                                                .map(Part::brief))
                                .toList())
                        .toList());
        return Stream.concat(
                        Stream.of(cells),
                        optimum.stream()
                                .map(best -> Table.of(
                                        "optimum",
                                        List.of("key", "start", "best"),
                                        VARIED.stream()
                                                .map(each -> List.of(
                                                        each.key(),
                                                        each.value().applyAsDouble(start),
                                                        each.value().applyAsDouble(best)))
                                                .toList())))
                .toList();
    }
}
