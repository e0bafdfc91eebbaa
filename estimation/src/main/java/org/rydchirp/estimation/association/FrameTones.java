package org.rydchirp.estimation.association;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.rint;
import static java.lang.Math.sin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;

/**
 * Each frame's tones in ascending order, and the fit of lines to the tones within half a cell of them. A cell is the
 * frequency resolution of one trace. A tone's neighbours are the other targets' tones, and its own mirror images.
 */
final class FrameTones {
    private static final int ROUNDS = 3;

    /** In cells. Nearer than this, the main lobes of two tones overlap, and each pulls the other's peak toward it. */
    private static final double OVERLAP = 1.25;

    /** In cells. Nearer than this, that pull cannot be corrected, and the fit's scatter no longer shows it. */
    private static final double INSEPARABLE = 0.7;

    /** In cells. A neighbour that always stays this near pulls the same way in all frames, so no scatter shows it. */
    private static final double COMPANION = 5;

    /** The fraction of the frames in which a tone may merge before its target is doubted. */
    private static final double MOST_MERGED = 0.35;

    /** A neighbour d cells away adds MERGED times a lone tone's variance if they overlap, and else SIDELOBE/d². */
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
        sorted = frames().mapToObj(tones::sorted).toArray(double[][]::new);
        powers = frames().mapToObj(tones::powers).toArray(double[][]::new);
        halfCell = setup.waveform().frequencyResolution() / 2;
        nyquist = setup.waveform().nyquist();
    }

    private IntStream frames() {
        return IntStream.range(0, setup.waveform().frames());
    }

    /** The beat between −Nyquist and +Nyquist that has the same samples as this one. */
    private double alias(double beat) {
        return beat - 2 * nyquist * rint(beat / (2 * nyquist));
    }

    /** The frequency, from 0 to Nyquist, at which a line's tone shows in a frame. */
    double seen(Line line, int frame) {
        return abs(alias(line.beat(setup, frame)));
    }

    /** The index of a frame's first tone that is not half a cell or more below a frequency. */
    int firstNear(int frame, double seen) {
        return firstAbove(frame, seen - halfCell);
    }

    private int firstAbove(int frame, double frequency) {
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

    /** The indices of a frame's tones within half a cell of a line. */
    private IntStream near(Line line, int frame) {
        double seen = seen(line, frame);
        return IntStream.range(firstNear(frame, seen), firstAbove(frame, seen + halfCell));
    }

    /** The number of tones within half a cell of a line. */
    int support(Line line) {
        return frames().map(p -> (int) near(line, p).count()).sum();
    }

    /** Fits the lines a few times over, since each one's weights and pulls depend on the others. */
    List<Estimate> refine(List<Line> starts) {
        List<Line> lines = starts;
        List<Estimate> estimates = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            estimates.clear();
            for (int k = 0; k < lines.size(); k++) {
                fit(lines, k).ifPresent(estimates::add);
            }
            lines = estimates.stream().map(estimate -> Line.of(setup, estimate)).toList();
        }
        return List.copyOf(estimates);
    }

    /** Fits one of the lines to its tones, which are corrected for their neighbours' pull and weighted for it. */
    Optional<Estimate> fit(List<Line> lines, int own) {
        LineFit fit = new LineFit(setup);
        double usual = medianPower(lines.get(own));
        for (int p = 0; p < sorted.length; p++) {
            double beat = lines.get(own).beat(setup, p);
            double alias = alias(beat);
            double seen = abs(alias);
            double[] neighbours = neighbours(lines, own, p);
            double weight = weight(neighbours);
            double pull = resolved ? 0 : 2 * halfCell * pull(neighbours);
            pull *= pull == 0 ? 0 : mergedShare(neighbours, own, p, seen);
            for (int i = firstNear(p, seen); i < sorted[p].length && sorted[p][i] < seen + halfCell; i++) {
                // A tone that is much weaker than most on its line is probably a stray one.
                double strength = usual > 0 && powers[p][i] < usual ? max(1e-6, powers[p][i] / usual) : 1;
                fit.add(p, beat - alias + (alias < 0 ? -1 : 1) * (sorted[p][i] - pull), weight * strength);
            }
        }
        return fit.estimate();
    }

    /** The median squared amplitude of the tones on a line, or 0 if the finder gave no amplitudes. */
    private double medianPower(Line line) {
        double[] near = frames().filter(p -> powers[p].length > 0)
                .boxed()
                .flatMapToDouble(p -> near(line, p).mapToDouble(i -> powers[p][i]))
                .sorted()
                .toArray();
        return near.length == 0 ? 0 : near[near.length / 2];
    }

    /** How many cells above a line's tone each other line's lies. Its own entry and the last are its images. */
    private double[] neighbours(List<Line> lines, int own, int frame) {
        double seen = seen(lines.get(own), frame);
        double[] offsets = new double[lines.size() + 1];
        for (int k = 0; k < lines.size(); k++) {
            offsets[k] = ((k == own ? -seen : seen(lines.get(k), frame)) - seen) / (2 * halfCell);
        }
        offsets[lines.size()] = (nyquist - seen) / halfCell;
        return offsets;
    }

    private static double weight(double[] neighbours) {
        double variance = 1;
        for (double cells : neighbours) {
            variance += abs(cells) < OVERLAP ? MERGED : SIDELOBE / (cells * cells);
        }
        return 1 / variance;
    }

    /** In cells. Tones within a main lobe show as one, at their centroid weighted by the lobe's power, sinc². */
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
     * How much of the pull applies, from 0 to 1. At a high SNR a finder such as OMP gives each of several close targets a
     * tone, and those are not pulled. So it is 0 if a trace has a tone for each of them, and 1 if it has one for all.
     */
    private double mergedShare(double[] neighbours, int own, int frame, double seen) {
        DoubleSummaryStatistics close = IntStream.range(0, neighbours.length - 1)
                .mapToDouble(k -> k == own ? 0 : neighbours[k])
                .filter(cells -> abs(cells) < 1)
                .summaryStatistics();
        double targets = (double) close.getCount();
        double found = firstAbove(frame, seen + 2 * halfCell * (close.getMax() + 1))
                - firstAbove(frame, seen + 2 * halfCell * (close.getMin() - 1));
        double missing = targets - found / setup.waveform().subcarriers();
        return targets == 1 ? 1 : max(0, min(1, missing / (targets - 1)));
    }

    /** Whether a line's tones merge with their neighbours so often that their scatter understates the error. */
    boolean isEntangled(List<Line> lines, int own) {
        double[][] cells = frames().mapToObj(p -> neighbours(lines, own, p)).toArray(double[][]::new);
        IntPredicate isCompanion = k ->
                frames().allMatch(p -> abs(cells[p][k]) < COMPANION) && isFrequent(p -> abs(cells[p][k]) < OVERLAP);
        return isFrequent(p -> Arrays.stream(cells[p]).anyMatch(each -> abs(each) < INSEPARABLE))
                || IntStream.rangeClosed(0, lines.size()).anyMatch(isCompanion);
    }

    private boolean isFrequent(IntPredicate inFrame) {
        return frames().filter(inFrame).count() > MOST_MERGED * sorted.length;
    }

    /** With only two rates any two tones make a line. Whether another target's tone would make one in the region. */
    boolean canTrade(List<Line> lines, int own) {
        double[] rates = setup.waveform().rates();
        if (ChirpDesign.distinctRates(rates).length != 2) {
            return false;
        }
        int second = frames().filter(p -> rates[p] != rates[0]).findFirst().orElseThrow();
        Region region = setup.region();
        DoublePredicate makesGhost = beat -> {
            LineFit traded = new LineFit(setup);
            traded.add(0, lines.get(own).beat(setup, 0), 1);
            traded.add(second, beat, 1);
            return traded.estimate()
                    .filter(ghost -> region.range().contains(ghost.range())
                            && region.velocity().contains(ghost.velocity()))
                    .isPresent();
        };
        return IntStream.range(0, lines.size())
                .filter(other -> other != own)
                .mapToDouble(other -> lines.get(other).beat(setup, second))
                .anyMatch(beat -> makesGhost.test(beat) || makesGhost.test(-beat));
    }
}
