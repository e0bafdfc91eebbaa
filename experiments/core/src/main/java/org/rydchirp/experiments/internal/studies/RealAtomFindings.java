package org.rydchirp.experiments.internal.studies;

import static java.lang.Math.PI;
import static java.util.stream.Collectors.joining;
import static org.rydchirp.experiments.internal.studies.RealAtomExperiment.CELLS;
import static org.rydchirp.experiments.internal.studies.RealAtomExperiment.IDEAL;
import static org.rydchirp.experiments.internal.studies.RealAtomExperiment.LABORATORY;
import static org.rydchirp.experiments.internal.studies.RealAtomExperiment.OPTIMISED;
import static org.rydchirp.experiments.internal.studies.RealAtomExperiment.USUAL;
import static org.rydchirp.experiments.internal.studies.Wording.compared;
import static org.rydchirp.experiments.internal.studies.Wording.metres;
import static org.rydchirp.experiments.internal.studies.Wording.percent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.experiments.tasks.Optimisation;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Setup;
import org.slf4j.LoggerFactory;

/** What {@link RealAtomExperiment} shows. A setup whose approximation fails gets no figure. */
final class RealAtomFindings {
    /** The keys that the optimised design varies, in the order of {@link #design}. */
    private static final List<String> VARIED = List.of("receiver.reference-rabi", "waveform.chip", "waveform.max-rate");

    private static final List<String> LIMITS = List.of("2MHz..30MHz", "5ns..200ns", "1e12..4.65e12");
    private static final String FOLLOW_UP = "optimised";
    private static final int CANDIDATES = 60;
    private static final List<String> COLUMNS = List.of(
            "cell",
            "schedule",
            "approximation",
            "snr_db",
            "closed_form_range_sd_m",
            "coherent_range_sd_m",
            "joint_ml_rmse_m",
            "joint_ml_outlier_rate",
            "omp_rmse_m",
            "omp_outlier_rate");

    private final List<CellRow> rows = new ArrayList<>();
    private final double[] start;
    private final Optional<double[]> optimum;

    RealAtomFindings(Results results) {
        for (String cell : CELLS) {
            Results part = Part.in(results, cell);
            for (int i = 0; i < part.sweep().size(); i++) {
                rows.add(new CellRow(
                        cell, String.valueOf(part.sweep().coordinates(i).get("waveform.schedule")), part, i));
            }
        }
        start = design(start(results));
        Optional<Results> trials = Part.find(results, FOLLOW_UP);
        optimum = trials.map(part -> design(part.sweep().point(0)));
        trials.ifPresent(part -> rows.add(new CellRow(OPTIMISED, USUAL, part, 0)));
    }

    /** The values of the varied keys, in SI or Hz. */
    private static double[] design(Point point) {
        Setup setup = point.setup();
        double reference = setup.receiver().referenceRabi() / (2 * PI);
        return new double[] {
            reference, setup.waveform().chip(), point.rateLimits().max()
        };
    }

    private static Point start(Results results) {
        Results laboratory = Part.in(results, LABORATORY);
        return laboratory.sweep().point(RealAtomExperiment.usualIn(laboratory).orElseThrow());
    }

    /** The laboratory's cell with the best design, if any meets the rules. */
    static List<Experiment> optimised(Results results) {
        Point start = start(results);
        try {
            Optimisation search = Optimisation.of(
                            start.definition().with("bound", "closed-form"), Catalog.installed(), warning -> {})
                    .withCandidates(CANDIDATES)
                    .withThreads(start.setup().receiver().tables().threads());
            for (int i = 0; i < VARIED.size(); i++) {
                search = search.varying(VARIED.get(i) + "=" + LIMITS.get(i));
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
                .filter(row -> row.cell.equals(cell) && row.schedule.equals(USUAL))
                .findFirst()
                .orElseThrow();
    }

    /** A cell's rows that have figures, from the finest bound to the coarsest. */
    private List<CellRow> ranked(String cell) {
        return rows.stream()
                .filter(row -> row.cell.equals(cell) && row.doubt.isEmpty())
                .sorted(Comparator.comparingDouble(row -> row.bound))
                .toList();
    }

    private List<String> ranking(String cell) {
        return ranked(cell).stream().map(row -> row.schedule).toList();
    }

    /** The sentences about each cell but the ideal one. */
    private static String ofRealCells(UnaryOperator<String> sentence) {
        return CELLS.stream().skip(1).map(sentence).collect(joining());
    }

    List<String> sentences() {
        CellRow ideal = usual(IDEAL);
        return List.of(
                "How much worse is a real cell? With the schedule " + USUAL + " and echoes of "
                        + Numbers.withPrefix(ideal.field, "V/m")
                        + ", the paper's ideal atom has an SNR of " + Numbers.rounded(ideal.snr, 3)
                        + " dB, and its closed-form bound on range averages "
                        + metres(ideal.bound) + " over the scene." + ofRealCells(this::loss),
                "Does the order of the schedules survive? From the finest bound to the coarsest, the ideal atom has "
                        + String.join(", ", ranking(IDEAL)) + "." + ofRealCells(this::order)
                        + " As in the paper, sc and dc send only two frames.",
                "What does the paper's OMP lose by not knowing the atom? An outlier is a target that is missed, or placed far beyond its bound."
                        + rows.stream().map(RealAtomFindings::omp).collect(joining()),
                "How much does an optimised design win back? "
                        + optimum.map(this::regained).orElse("No design within the limits meets the rules."));
    }

    private String loss(String cell) {
        CellRow row = usual(cell);
        return row.doubt.isEmpty()
                ? " The " + cell + " cell has " + Numbers.rounded(row.snr, 3) + " dB and " + metres(row.bound)
                        + ", which is " + compared(row.bound, usual(IDEAL).bound) + " the ideal atom's."
                : " The " + cell + " cell gets no figure, since the approximation fails for it. " + row.doubt;
    }

    private String order(String cell) {
        List<String> own = ranking(cell);
        List<String> ideal = ranking(IDEAL);
        if (own.size() < 2) {
            return "";
        }
        if (own.equals(ideal.stream().filter(own::contains).toList())) {
            return " The " + cell + " cell keeps the ideal atom's order"
                    + (own.size() < ideal.size() ? " where it has figures." : ".");
        }
        return " The " + cell + " cell changes it to " + String.join(", ", own) + nearTie(ranked(cell)) + ".";
    }

    private static String nearTie(List<CellRow> ranked) {
        for (int i = 1; i < ranked.size(); i++) {
            if (ranked.get(i).bound < 1.05 * ranked.get(i - 1).bound) {
                return ", though " + ranked.get(i - 1).schedule + " and " + ranked.get(i).schedule
                        + " are within 5 % of each other";
            }
        }
        return "";
    }

    private static String omp(CellRow row) {
        if (!row.schedule.equals(USUAL) || !row.omp.wereRun() || !row.joint.wereRun()) {
            return "";
        }
        return " With the " + CellRow.named(row.cell) + ", " + percent(row.omp.outliers())
                + " of its targets are outliers and its RMS range error is "
                + metres(row.omp.error()) + ", against " + percent(row.joint.outliers()) + " and "
                + metres(row.joint.error()) + " for joint-ml."
                + (row.aided.wereRun() ? " Told which tone is whose, OMP has " + metres(row.aided.error()) + "." : "");
    }

    private String regained(double[] design) {
        CellRow best = usual(OPTIMISED);
        CellRow before = usual(LABORATORY);
        String inTrials = " In trials, joint-ml then has an RMS range error of " + metres(best.joint.error()) + ".";
        return "For the laboratory cell, the best of " + CANDIDATES + " candidates has a reference of "
                + Numbers.withPrefix(design[0], "Hz")
                + ", a chip of " + Numbers.withPrefix(design[1], "s") + " and a fastest rate of "
                + Numbers.brief(design[2]) + " rad/s^2. Its bound is "
                + metres(best.bound) + ". That is "
                + (before.doubt.isEmpty() ? compared(best.bound, before.bound) + " before, and " : "")
                + compared(best.bound, usual(IDEAL).bound) + " the ideal atom's with the paper's design."
                + (best.joint.wereRun() ? inTrials : "");
    }

    List<Figure> figures() {
        return RealAtomFigures.of(
                rows.stream().filter(row -> row.doubt.isEmpty()).toList(), ranking(IDEAL));
    }

    List<Table> tables() {
        Table cells =
                Table.of("cells", COLUMNS, rows.stream().map(CellRow::cells).toList());
        if (optimum.isEmpty()) {
            return List.of(cells);
        }
        IntFunction<List<Object>> row = i -> List.of(VARIED.get(i), start[i], optimum.get()[i]);
        return List.of(cells, Table.computed("optimum", List.of("key", "start", "best"), VARIED.size(), row));
    }
}
