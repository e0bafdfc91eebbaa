package org.rydchirp.estimation.association;

import static java.lang.Math.abs;
import static java.lang.Math.copySign;
import static java.lang.Math.max;
import static java.lang.Math.rint;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.waveform.sensing.Setup;

/** Each frame's tones in order, and the fit of lines to the tones within half a cell of them. */
final class FrameTones {
    private static final int ROUNDS = 3;

    /** At this distance in cells from another tone, a tone's weight is halved. A main lobe reaches one cell each way. */
    private static final double CROWDED = 2;

    final double[][] sorted;
    final double halfCell;
    private final Setup setup;
    private final double nyquist;

    FrameTones(Setup setup, Tones tones) {
        this.setup = setup;
        sorted = IntStream.range(0, setup.waveform().frames())
                .mapToObj(tones::sorted)
                .toArray(double[][]::new);
        halfCell = setup.waveform().cell() / 2;
        nyquist = setup.waveform().nyquist();
    }

    /** The beat that the samples cannot tell from this one, between −Nyquist and +Nyquist. */
    double alias(double beat) {
        return beat - 2 * nyquist * rint(beat / (2 * nyquist));
    }

    /** The index of a frame's first tone above a frequency. */
    int firstAbove(int frame, double frequency) {
        int low = 0;
        int high = sorted[frame].length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[frame][middle] <= frequency) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    List<Estimate> refine(List<Line> starts) {
        List<Line> lines = starts;
        List<Estimate> estimates = List.of();
        for (int round = 0; round < ROUNDS; round++) {
            List<Line> current = lines;
            estimates = IntStream.range(0, current.size())
                    .mapToObj(k -> fit(current, k))
                    .flatMap(Optional::stream)
                    .toList();
            lines = estimates.stream().map(estimate -> Line.of(setup, estimate)).toList();
        }
        return estimates;
    }

    Optional<Estimate> fit(List<Line> lines, int own) {
        LineFit fit = new LineFit(setup);
        for (int p = 0; p < sorted.length; p++) {
            double beat = lines.get(own).beat(setup, p);
            double alias = alias(beat);
            double seen = abs(alias);
            double weight = weight(lines, own, p, seen);
            for (int i = firstAbove(p, seen - halfCell); i < sorted[p].length && sorted[p][i] < seen + halfCell; i++) {
                fit.add(p, beat - alias + copySign(sorted[p][i], alias), weight);
            }
        }
        return fit.estimate();
    }

    /** A tone is pulled by its neighbours: other targets' tones, and its own images about 0 and Nyquist. */
    private double weight(List<Line> lines, int own, int frame, double seen) {
        double crowding = crowding(2 * seen) + crowding(2 * (nyquist - seen));
        for (int k = 0; k < lines.size(); k++) {
            if (k != own) {
                crowding += crowding(seen - abs(alias(lines.get(k).beat(setup, frame))));
            }
        }
        return 1 / (1 + crowding);
    }

    private double crowding(double distance) {
        double ratio = CROWDED * 2 * halfCell / max(abs(distance), halfCell / 2);
        return ratio * ratio * ratio * ratio;
    }
}
