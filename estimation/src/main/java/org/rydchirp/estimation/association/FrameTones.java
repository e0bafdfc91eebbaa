package org.rydchirp.estimation.association;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.rint;
import static java.lang.Math.sin;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.sensing.Setup;

/** Each frame's tones in order, and the fit of lines to the tones within half a cell of them. */
final class FrameTones {
    private static final int ROUNDS = 3;

    /** In cells. Nearer than this, the main lobes of two tones draw each other in. */
    private static final double OVERLAP = 1.25;

    /** In cells. Nearer than this, the pull can be neither measured nor corrected, and the fit's scatter no longer shows it. */
    private static final double INSEPARABLE = 0.7;

    /** In cells. A neighbour that is never further than this pulls the same way in all frames, so that no scatter shows it. */
    private static final double COMPANION = 5;

    /** The share of the frames in which a tone may merge. */
    private static final double MOST_MERGED = 0.35;

    /** The variance that a neighbour adds to a tone, over that of a lone tone: within the overlap, and times d² beyond. */
    private static final double MERGED = 8;

    private static final double SIDELOBE = 4;

    final double[][] sorted;
    final double halfCell;
    private final double[][] powers;
    private final Setup setup;
    private final double nyquist;
    private final boolean resolved;

    FrameTones(Setup setup, Tones tones) {
        this.setup = setup;
        resolved = tones.resolved;
        sorted = IntStream.range(0, setup.waveform().frames())
                .mapToObj(tones::sorted)
                .toArray(double[][]::new);
        powers = IntStream.range(0, sorted.length).mapToObj(tones::powers).toArray(double[][]::new);
        halfCell = setup.waveform().frequencyResolution() / 2;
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

    /** Fits the lines a few times over, since each one's weights and pulls depend on the others. */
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
        double usual = usualPower(lines.get(own));
        for (int p = 0; p < sorted.length; p++) {
            double beat = lines.get(own).beat(setup, p);
            double alias = alias(beat);
            double seen = abs(alias);
            double[] neighbours = neighbours(lines, own, p, seen);
            double weight = weight(neighbours);
            double pull = resolved ? 0 : 2 * halfCell * pull(neighbours);
            pull *= pull == 0 ? 0 : mergedShare(neighbours, own, p, seen);
            for (int i = firstAbove(p, seen - halfCell); i < sorted[p].length && sorted[p][i] < seen + halfCell; i++) {
                fit.add(
                        p,
                        beat - alias + (alias < 0 ? -1 : 1) * (sorted[p][i] - pull),
                        usual > 0 && powers[p][i] < usual ? weight * max(1e-6, powers[p][i] / usual) : weight);
            }
        }
        return fit.estimate();
    }

    /** The median squared amplitude of the tones on a line, or 0 without amplitudes. A tone that is much weaker is a stray one. */
    private double usualPower(Line line) {
        double[] near = IntStream.range(0, sorted.length)
                .filter(p -> powers[p].length > 0)
                .mapToObj(p -> {
                    double seen = abs(alias(line.beat(setup, p)));
                    return Arrays.copyOfRange(
                            powers[p], firstAbove(p, seen - halfCell), firstAbove(p, seen + halfCell));
                })
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
        return near.length == 0 ? 0 : near[near.length / 2];
    }

    /** How many cells above a tone the other targets' tones lie, and its own images about 0 and Nyquist. */
    private double[] neighbours(List<Line> lines, int own, int frame, double seen) {
        double[] offsets = new double[lines.size() + 1];
        Arrays.setAll(
                offsets,
                k -> ((k == own
                                        ? -seen
                                        : k == lines.size()
                                                ? 2 * nyquist - seen
                                                : abs(alias(lines.get(k).beat(setup, frame))))
                                - seen)
                        / (2 * halfCell));
        return offsets;
    }

    private static double weight(double[] neighbours) {
        double variance = 1;
        for (double cells : neighbours) {
            variance += abs(cells) < OVERLAP ? MERGED : SIDELOBE / (cells * cells);
        }
        return 1 / variance;
    }

    /** In cells. Tones within a main lobe show as one, at their centroid weighted by the lobe's power. */
    private static double pull(double[] neighbours) {
        double moment = 0;
        double power = 1;
        for (double cells : neighbours) {
            double lobe = abs(cells) >= 1 ? 0 : cells == 0 ? 1 : pow(sin(PI * cells) / (PI * cells), 2);
            moment += lobe * cells;
            power += lobe;
        }
        return moment / power;
    }

    /**
     * How far the targets' tones within a cell of one have in fact merged, from 0 to 1. At a high SNR a finder such as OMP
     * still gives each a tone, and those are not drawn together. So this compares the tones found there with the targets.
     */
    private double mergedShare(double[] neighbours, int own, int frame, double seen) {
        double[] close = IntStream.range(0, neighbours.length - 1)
                .mapToDouble(k -> k == own ? 0 : neighbours[k])
                .filter(cells -> abs(cells) < 1)
                .sorted()
                .toArray();
        if (close.length == 1) {
            return 1;
        }
        double found = firstAbove(frame, seen + 2 * halfCell * (close[close.length - 1] + 1))
                - firstAbove(frame, seen + 2 * halfCell * (close[0] - 1));
        return max(0, Math.min(1, (close.length - found / setup.waveform().subcarriers()) / (close.length - 1)));
    }

    /** The number of tones within half a cell of a line. */
    int support(Line line) {
        return IntStream.range(0, sorted.length)
                .map(p -> {
                    double seen = abs(alias(line.beat(setup, p)));
                    return firstAbove(p, seen + halfCell) - firstAbove(p, seen - halfCell);
                })
                .sum();
    }

    /** Whether a line's tones merge with others, or with their own images, so much that their scatter says too little. */
    boolean isEntangled(List<Line> lines, int own) {
        List<double[]> byFrame = IntStream.range(0, sorted.length)
                .mapToObj(p ->
                        neighbours(lines, own, p, abs(alias(lines.get(own).beat(setup, p)))))
                .toList();
        long merged = byFrame.stream()
                .filter(cells -> Arrays.stream(cells).anyMatch(each -> abs(each) < INSEPARABLE))
                .count();
        return merged > MOST_MERGED * sorted.length
                || IntStream.range(0, lines.size() + 1)
                        .anyMatch(k -> byFrame.stream().allMatch(cells -> abs(cells[k]) < COMPANION)
                                && byFrame.stream()
                                                .filter(cells -> abs(cells[k]) < OVERLAP)
                                                .count()
                                        > MOST_MERGED * sorted.length);
    }

    /** With two rates any two tones make a line, so a target may have been given another's. */
    boolean canTrade(List<Line> lines, int own) {
        double[] rates = setup.waveform().rates();
        if (ChirpDesign.distinctRates(rates).length != 2) {
            return false;
        }
        int second = IntStream.range(0, rates.length)
                .filter(p -> rates[p] != rates[0])
                .findFirst()
                .orElseThrow();
        return IntStream.range(0, lines.size())
                .filter(other -> other != own)
                .anyMatch(other -> IntStream.of(1, -1).anyMatch(sign -> {
                    LineFit traded = new LineFit(setup);
                    traded.add(0, lines.get(own).beat(setup, 0), 1);
                    traded.add(second, sign * lines.get(other).beat(setup, second), 1);
                    return traded.estimate()
                            .filter(ghost -> setup.region().range().contains(ghost.range())
                                    && setup.region().velocity().contains(ghost.velocity()))
                            .isPresent();
                }));
    }
}
