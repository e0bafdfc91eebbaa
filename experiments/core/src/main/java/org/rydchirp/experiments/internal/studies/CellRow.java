package org.rydchirp.experiments.internal.studies;

import static org.rydchirp.experiments.internal.studies.RealAtomExperiment.IDEAL;
import static org.rydchirp.experiments.internal.studies.RealAtomExperiment.OPTIMISED;
import static org.rydchirp.experiments.internal.studies.RealAtomExperiment.USUAL;

import java.util.List;
import java.util.Optional;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Series;

/** One cell with one schedule. Its figures are NaN if the receiver's approximation fails. */
final class CellRow {
    final String cell;
    final String schedule;

    /** Why it has no figures, or nothing. */
    final String doubt;

    /** The echo's field in V/m, and its SNR in dB. */
    final double field;

    final double snr;

    /** The mean closed-form and coherent bounds on range, in m. */
    final double bound;

    final double coherentBound;

    final Trials joint;
    final Trials omp;
    final Trials aided;

    /** The closed-form bound across the scene's ranges; only for the usual schedule. */
    final Optional<Series> byRange;

    CellRow(String cell, String schedule, Results part, int index) {
        this.cell = cell;
        this.schedule = schedule;
        Point point = part.sweep().point(index);
        doubt = Part.doubt(point).orElse("");
        boolean holds = doubt.isEmpty();
        field = holds ? Part.echoField(point) : Double.NaN;
        snr = holds ? point.snr() : Double.NaN;
        bound = holds ? point.meanBound(Bounds.CLOSED_FORM).rangeSd(0) : Double.NaN;
        coherentBound = holds ? point.meanBound(Bounds.COHERENT).rangeSd(0) : Double.NaN;
        joint = holds ? Trials.of(part, index, "joint-ml") : Trials.NONE;
        omp = holds ? Trials.of(part, index, "omp") : Trials.NONE;
        aided = holds ? Trials.of(part, index, "omp genie") : Trials.NONE;
        byRange =
                holds && schedule.equals(USUAL) ? Optional.of(RealAtomFigures.byRange(cell, point)) : Optional.empty();
    }

    List<Object> cells() {
        String approximation = !doubt.isEmpty() ? "fails" : cell.equals(IDEAL) ? "" : "holds";
        return Wording.row(
                List.of(cell, schedule, approximation),
                snr,
                bound,
                coherentBound,
                joint.error(),
                joint.outliers(),
                omp.error(),
                omp.outliers());
    }

    static String named(String cell) {
        return cell.equals(IDEAL)
                ? "ideal atom"
                : cell.equals(OPTIMISED) ? "optimised laboratory cell" : cell + " cell";
    }
}
