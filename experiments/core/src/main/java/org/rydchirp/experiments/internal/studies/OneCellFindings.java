package org.rydchirp.experiments.internal.studies;

import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.util.stream.Collectors.joining;
import static org.rydchirp.experiments.internal.studies.Wording.compared;
import static org.rydchirp.experiments.internal.studies.Wording.metres;
import static org.rydchirp.experiments.internal.studies.Wording.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.definition.Sweep;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Series;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.experiments.results.Table;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.cell.CellFrontEnds;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;

/** What {@link OneCellExperiment} shows. */
final class OneCellFindings {
    /** An estimator is on the bound up to this spread and this share of outliers, given the scatter of 20 trials. */
    private static final double MOST_SPREAD = 1.35;

    private static final double MOST_OUTLIERS = 0.05;

    /** In V/m: echoes that can be seen beside the reference, and the experiment's own. */
    private static final double STRONG = 0.1;

    private static final double WEAK = 2e-3;
    private static final int SAMPLES_SHOWN = 60;

    /** The SNR of a whole burst, in dB, from which a search finds its targets. */
    private static final double FOUND_FROM = 17;

    private static final List<String> COLUMNS = List.of(
            "part", "case", "snr_db", "range_sd_m", "velocity_sd_mps", "range_rmse_m", "range_spread", "outlier_rate");

    private OneCellFindings() {}

    static List<String> sentences(Results results) {
        Results cells = Part.in(results, OneCellExperiment.CELLS);
        Results symbols = Part.in(results, OneCellExperiment.SYMBOLS);
        return Stream.of(
                        linearity(Part.in(results, OneCellExperiment.FIELDS)),
                        pair(
                                cells,
                                "Does one cell do as well as a cell for each subcarrier?",
                                "one cell",
                                "separate cells"),
                        pair(symbols, "What does random data cost?", "chirp symbols", "QPSK data"),
                        paper(
                                Part.firstPoint(results, OneCellExperiment.PAPER),
                                symbols.sweep().point(0)))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private static boolean isOnTheBound(Summary row) {
        return max(row.range().spread(), row.velocity().spread()) <= MOST_SPREAD && row.outlierRate() <= MOST_OUTLIERS;
    }

    private static String field(Summary row) {
        return row.coordinates().get("scene.echo-field") instanceof Number field
                ? Numbers.withPrefix(field.doubleValue(), "V/m")
                : "its echo field";
    }

    private static String linearity(Results part) {
        List<Summary> rows = part.summaries();
        List<Summary> good = rows.stream()
                .dropWhile(row -> !isOnTheBound(row))
                .takeWhile(OneCellFindings::isOnTheBound)
                .toList();
        String question =
                "How strong may the echoes be? The estimator takes them to be weak, while each capture is integrated in full. ";
        if (good.isEmpty()) {
            return question + "It is on the bound at none of the fields that were tried.";
        }
        Summary last = good.get(good.size() - 1);
        int next = rows.indexOf(last) + 1;
        return question + "It stays on the bound from " + field(good.get(0)) + " to " + field(last) + outliers(good)
                + "." + (next < rows.size() ? failure(rows.get(next)) : " No stronger field was tried.");
    }

    private static String failure(Summary row) {
        double spread = row.range().spread();
        String others = ", and the range errors of the others are " + Numbers.rounded(spread, 2) + " times the bound.";
        return " At " + field(row) + " the linear model fails: " + percent(row.outlierRate())
                + " of the targets are outliers" + (Double.isNaN(spread) ? "." : others);
    }

    /** Even one outlier lifts a figure's marker far above the bound, so the text must own up to it. */
    static String outliers(List<Summary> rows) {
        String shares = rows.stream()
                .filter(row -> row.outlierRate() > 0)
                .map(row -> percent(row.outlierRate()) + " of the targets at " + field(row))
                .collect(joining(" and "));
        return shares.isEmpty() ? "" : ", but for " + shares + ", which are outliers";
    }

    /** Compares the two points of a part. */
    private static String pair(Results part, String question, String first, String second) {
        if (part.sweep().size() != 2) {
            return "";
        }
        Point start = part.sweep().point(0);
        Point changed = part.sweep().point(1);
        Optional<String> doubt = Part.doubt(start).or(() -> Part.doubt(changed));
        if (doubt.isPresent()) {
            return question + " That cannot be said here, since an approximation fails. " + doubt.get();
        }
        SceneBound before = start.meanBound(Bounds.COHERENT);
        SceneBound after = changed.meanBound(Bounds.COHERENT);
        List<String> errors =
                part.summaries().stream().map(row -> metres(row.range().rmse())).toList();
        return question + " The coherent bound on range averages " + metres(before.rangeSd(0)) + " with " + first
                + ". With " + second + " it is "
                + metres(after.rangeSd(0)) + ", which is " + compared(after.rangeSd(0), before.rangeSd(0))
                + " that. The bound on velocity is "
                + compared(after.velocitySd(0), before.velocitySd(0)) + " with " + first + "."
                + (errors.size() == 2
                        ? " In trials, the RMS range errors are " + String.join(" and ", errors) + "."
                        : "");
    }

    private static String paper(Point paper, Point usual) {
        SceneBound bound = paper.meanBound(Bounds.COHERENT);
        Setup setup = paper.setup().withRegion(paper.sceneRegion());
        return "What do the paper's own lasers achieve in a warm cell? At "
                + Numbers.withPrefix(Part.echoField(paper), "V/m") + " the SNR is " + Numbers.rounded(paper.snr(), 2)
                + " dB, and the coherent bound averages " + metres(bound.rangeSd(0)) + " in range and "
                + Numbers.rounded(bound.velocitySd(0), 2) + " m/s in velocity. In range that is "
                + compared(bound.rangeSd(0), usual.meanBound(Bounds.COHERENT).rangeSd(0))
                + " with the stronger coupling laser above."
                + (paper.snr() + 10 * log10(setup.waveform().frames()) < FOUND_FROM
                        ? " Echoes as weak as these cannot be told from noise, so an estimator would need stronger ones or a longer burst."
                        : "")
                + CellFrontEnds.TRANSFER_FUNCTION.rules(setup).stream()
                        .filter(rule -> !rule.isMet())
                        .map(rule -> " The receiver transfer-function cannot give this figure. " + Part.figuresOf(rule))
                        .collect(joining());
    }

    static Table table(Results results) {
        List<List<Object>> rows = new ArrayList<>();
        for (Results part : results.parts()) {
            for (int index = 0; index < part.sweep().size(); index++) {
                Point point = part.sweep().point(index);
                SceneBound bound = point.meanBound(Bounds.COHERENT);
                Trials trials = Trials.of(part, index, "coherent-ml");
                rows.add(Wording.row(
                        List.of(part.name(), caseOf(part.sweep(), index)),
                        point.snr(),
                        bound.rangeSd(0),
                        bound.velocitySd(0),
                        trials.error(),
                        trials.spread(),
                        trials.outliers()));
            }
        }
        return Table.of("receivers", COLUMNS, rows);
    }

    private static String caseOf(Sweep sweep, int point) {
        StringJoiner words = new StringJoiner(", ");
        for (Map.Entry<String, Object> swept : sweep.coordinates(point).entrySet()) {
            words.add(
                    swept.getValue() instanceof Number number
                            ? Numbers.withPrefix(number.doubleValue(), sweep.unit(swept.getKey()))
                            : swept.getValue().toString());
        }
        return words.toString();
    }

    /** The start of the first frame, with the targets of the first trial. */
    static List<Figure> traces(Point point) {
        Setup setup = point.setup();
        Simulator simulator = Simulator.of(setup);
        TrialRandom random = TrialRandom.of(point.seed(), 0);
        DoubleFunction<Scene> scene = field -> Scene.of(point.scene(random).targets().stream()
                .map(target -> target.withSnr(setup.snrOf(field, target)))
                .toList());
        int count = min(SAMPLES_SHOWN, setup.waveform().samples());
        Function<IntToDoubleFunction, double[]> shown =
                value -> IntStream.range(0, count).mapToDouble(value).toArray();
        double[] times = shown.apply(s -> 1e6 * s * setup.waveform().sampleInterval());
        double[] bias = simulator.noiseFree(Scene.of()).trace(0, 0);
        double[] strong = simulator.noiseFree(scene.apply(STRONG)).trace(0, 0);
        double[] weak = simulator.noiseFree(scene.apply(WEAK)).trace(0, 0);
        double[] noisy =
                simulator.capture(scene.apply(WEAK), random.stream("noise")).trace(0, 0);
        String strongLabel = "with echoes of " + Numbers.withPrefix(STRONG, "V/m");
        List<Series> whole = List.of(
                Series.line("reference alone", 0, times, shown.apply(s -> 1e3 * bias[s])),
                Series.line(strongLabel, 1, times, shown.apply(s -> 1e3 * strong[s])));
        String weakLabel = "echoes of " + Numbers.withPrefix(WEAK, "V/m") + " and noise";
        List<Series> added = List.of(
                Series.line(weakLabel, 0, times, shown.apply(s -> 1e6 * (noisy[s] - bias[s]))),
                Series.line("the echoes alone", 1, times, shown.apply(s -> 1e6 * (weak[s] - bias[s]))));
        Axis volts = Axis.linear("Photodetector voltage (mV)");
        Axis change = Axis.linear("Voltage less that of the reference alone (µV)");
        Axis time = Axis.linear("Time in the first frame (µs)");
        return List.of(
                Figure.of("trace", "The one trace, with and without echoes", time, volts, whole)
                        .withCaption(
                                "The reference's subcarriers beat against each other in the atoms, so the voltage swings even without a target. There is no noise here."),
                Figure.of("echoes", "What weak echoes add to the trace", time, change, added)
                        .withCaption(
                                "This is what the estimator works on. Note the scale: it is microvolts, where the whole trace swings by millivolts."));
    }
}
