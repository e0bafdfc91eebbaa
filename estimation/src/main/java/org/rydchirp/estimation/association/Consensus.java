package org.rydchirp.estimation.association;

import static java.lang.Math.abs;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.rydchirp.estimation.internal.windowed.SearchArea;
import org.rydchirp.waveform.sensing.Setup;

/**
 * Finds targets by voting, as in RANSAC. A target's beat is a straight line against the chirp rate, so one tone from each
 * of two frames fixes a candidate. The tones that lie on a candidate vote for it. The winner takes those tones, and the
 * rest vote again for the next target.
 */
final class Consensus {
    /** Candidates come from at most so many pairs of frames, so that the work grows only linearly with the frames. */
    private static final int MOST_PAIRS = 12;

    /** A frame offers two clusters of tones per target and this many more, however many subcarriers add stray ones. */
    private static final int SPARE_CLUSTERS = 16;

    private final Setup setup;
    private final FrameTones tones;

    /** By frame and tone, whether a target has taken it. */
    private final boolean[][] assigned;

    private record Cluster(double centre, int size) {}

    Consensus(Setup setup, FrameTones tones) {
        this.setup = setup;
        this.tones = tones;
        assigned = new boolean[tones.sorted.length][];
        Arrays.setAll(assigned, p -> new boolean[tones.sorted[p].length]);
    }

    /** The lines of at most so many targets, each with more than {@code fewestVotes}, the most supported first. */
    List<Line> lines(int targets, double fewestVotes) {
        List<Line> candidates = candidates(targets);
        double[] votes = new double[candidates.size()];
        Arrays.fill(votes, Double.POSITIVE_INFINITY);
        List<Line> lines = new ArrayList<>();
        while (lines.size() < targets) {
            int best = -1;
            double most = fewestVotes;
            for (int i = 0; i < votes.length; i++) {
                // Assigning tones to a target only lowers the other candidates' votes, so one that was already
                // behind need not be counted again.
                if (votes[i] > most) {
                    votes[i] = count(candidates.get(i), false);
                }
                if (votes[i] > most) {
                    most = votes[i];
                    best = i;
                }
            }
            if (best < 0) {
                break;
            }
            Line winner = candidates.get(best);
            Line fitted = tones.fit(List.of(winner), 0)
                    .map(fit -> Line.of(setup, fit))
                    .orElse(winner);
            count(winner, true);
            count(fitted, true);
            lines.add(fitted);
        }
        return lines;
    }

    /** The votes of the free tones, which it assigns if asked. A tone d half-cells from the line gives 1 − d². */
    private double count(Line line, boolean assign) {
        double votes = 0;
        for (int p = 0; p < assigned.length; p++) {
            double seen = tones.seen(line, p);
            double[] frame = tones.sorted[p];
            for (int i = tones.firstNear(p, seen); i < frame.length && frame[i] < seen + tones.halfCell; i++) {
                double distance = (frame[i] - seen) / tones.halfCell;
                votes += assigned[p][i] ? 0 : 1 - distance * distance;
                assigned[p][i] |= assign;
            }
        }
        return votes;
    }

    /** Pairs slow chirps with fast ones, since two tones fix a line best where their rates are far apart. */
    private List<Line> candidates(int targets) {
        Integer[] byRate = new Integer[assigned.length];
        Arrays.setAll(byRate, p -> p);
        Arrays.sort(byRate, Comparator.comparingDouble(setup.waveform()::rate));
        int half = byRate.length / 2;
        int pairs = min(MOST_PAIRS, half);
        List<Line> candidates = new ArrayList<>();
        for (int pair = 0; pair < pairs; pair++) {
            int lower = pair * half / pairs;
            addLines(byRate[lower], byRate[byRate.length - half + lower], targets, candidates);
        }
        if (candidates.isEmpty()) {
            addLines(byRate[0], byRate[byRate.length - 1], targets, candidates);
        }
        return candidates;
    }

    /** Solves the beats of two frames for delay and Doppler shift, and adds the solutions in the search region. */
    private void addLines(int first, int second, int targets, List<Line> into) {
        if (setup.waveform().rate(first) == setup.waveform().rate(second)) {
            return;
        }
        double firstPerDelay = setup.beat(first, 1, 0);
        double firstPerDoppler = setup.beat(first, 0, 1);
        double secondPerDelay = setup.beat(second, 1, 0);
        double secondPerDoppler = setup.beat(second, 0, 1);
        double determinant = firstPerDelay * secondPerDoppler - secondPerDelay * firstPerDoppler;
        // The region is widened by as much as a solution moves when each tone is off by a quarter of a cell.
        double slack = tones.halfCell / 2 / abs(determinant);
        double delaySlack = slack * (abs(firstPerDoppler) + abs(secondPerDoppler));
        double dopplerSlack = slack * (abs(firstPerDelay) + abs(secondPerDelay));
        SearchArea area = SearchArea.of(setup);
        double[] seconds = signedClusters(second, targets);
        for (double a : signedClusters(first, targets)) {
            for (double b : seconds) {
                double delay = (a * secondPerDoppler - b * firstPerDoppler) / determinant;
                double doppler = (b * firstPerDelay - a * secondPerDelay) / determinant;
                if (area.covers(delay, doppler, delaySlack, dopplerSlack)) {
                    into.add(new Line(delay, doppler));
                }
            }
        }
    }

    /**
     * The centres of a frame's largest clusters: tones within half a cell, as one target makes on all subcarriers. Each
     * comes with both signs, since a real trace does not show the sign of a beat.
     */
    private double[] signedClusters(int frame, int targets) {
        double[] sorted = tones.sorted[frame];
        List<Cluster> clusters = new ArrayList<>();
        int start = 0;
        while (start < sorted.length) {
            int end = start;
            double sum = 0;
            while (end < sorted.length && sorted[end] - sorted[start] <= tones.halfCell) {
                sum += sorted[end++];
            }
            clusters.add(new Cluster(sum / (end - start), end - start));
            start = end;
        }
        clusters.sort(Comparator.comparingInt(Cluster::size).reversed());
        double[] signed = new double[2 * min(clusters.size(), 2 * targets + SPARE_CLUSTERS)];
        Arrays.setAll(signed, i -> (i % 2 == 0 ? 1 : -1) * clusters.get(i / 2).centre());
        return signed;
    }
}
