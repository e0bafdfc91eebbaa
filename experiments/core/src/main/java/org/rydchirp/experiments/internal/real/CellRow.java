package org.rydchirp.experiments.internal.real;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Series;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;

/**
 * One cell with one schedule.
 *
 * @param doubt why it has no figures, or nothing
 * @param bound the mean closed-form bound on range, in m
 * @param byRange the same bound across the scene's ranges, at its middle velocity
 */
record CellRow(
        String cell,
        String schedule,
        String doubt,
        double field,
        double snr,
        double bound,
        double coherentBound,
        Optional<Trials> joint,
        Optional<Trials> omp,
        Optional<Trials> aided,
        Series byRange) {
    private static final double[] RANGE_SHARES =
            IntStream.rangeClosed(0, 40).mapToDouble(i -> i / 40.0).toArray();

    /** With the RMS range error in m. */
    record Trials(double error, double outliers) {
        static Trials of(Summary summary) {
            return new Trials(summary.range().rmse(), summary.outlierRate());
        }
    }

    static CellRow of(String cell, String schedule, Results part, int index, int family) {
        Point point = part.sweep().point(index);
        Optional<String> doubt = Part.doubt(point);
        if (doubt.isPresent()) {
            return new CellRow(
                    cell,
                    schedule,
                    doubt.get(),
                    Double.NaN,
                    Double.NaN,
                    Double.NaN,
                    Double.NaN,
                    Optional.empty(),
                    Optional.empty(),
                    Optional.empty(),
                    Series.line(cell, family, new double[0], new double[0]));
        }
        Setup setup = point.setup();
        double field = Part.echoField(point);
        Function<Scene, SceneBound> bound = Bounds.CLOSED_FORM.prepare(setup);
        double[] ranges =
                Arrays.stream(RANGE_SHARES).map(point.sceneRegion().range()::at).toArray();
        return new CellRow(
                cell,
                schedule,
                "",
                field,
                point.snr(),
                point.meanBound(Bounds.CLOSED_FORM).rangeSd(0),
                point.meanBound(Bounds.COHERENT).rangeSd(0),
                Part.summary(part, index, "joint-ml").map(Trials::of),
                Part.summary(part, index, "omp").map(Trials::of),
                Part.summary(part, index, "omp genie").map(Trials::of),
                Series.bound(
                        named(cell),
                        family,
                        ranges,
                        Arrays.stream(ranges)
                                .mapToObj(range -> Target.of(
                                        range, point.sceneRegion().velocity().at(0.5)))
                                .mapToDouble(target -> bound.apply(Scene.of(target.withSnr(setup.snrOf(field, target))))
                                        .rangeSd(0))
                                .toArray()));
    }

    static String named(String cell) {
        return cell.equals(RealAtomExperiment.IDEAL)
                ? "ideal atom"
                : cell.equals(RealAtomFindings.OPTIMISED) ? "optimised laboratory cell" : cell + " cell";
    }
}
