package org.rydchirp.estimation.association;

import static java.lang.Math.abs;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Draws lines through the tones of pairs of frames, and keeps, one by one, those that most unclaimed tones lie on. */
final class Consensus {
    /** These two caps keep the work linear in frames and subcarriers. */
    private static final int MOST_PAIRS = 12;

    private static final int SPARE_CLUSTERS = 16;

    private final Setup setup;
    private final FrameTones tones;
    private final boolean[][] claimed;

    Consensus(Setup setup, FrameTones tones) {
        this.setup = setup;
        this.tones = tones;
        claimed = Arrays.stream(tones.sorted)
                .map(frame -> new boolean[frame.length])
                .toArray(boolean[][]::new);
    }

    /** At most so many lines, each with more than {@code fewestVotes} unclaimed tones. */
    List<Line> lines(int targets, double fewestVotes) {
        List<Line> candidates = candidates(targets);
        double[] votes = new double[candidates.size()];
        Arrays.fill(votes, Double.POSITIVE_INFINITY);
        List<Line> lines = new ArrayList<>();
        while (lines.size() < targets) {
            int best = -1;
            double most = fewestVotes;
            for (int i = 0; i < votes.length; i++) {
                // Claims only take votes away, so a count that could not win before cannot now.
                if (votes[i] > most) {
                    votes[i] = visit(candidates.get(i), false);
                }
                if (votes[i] > most) {
                    most = votes[i];
                    best = i;
                }
            }
            if (best < 0) {
                break;
            }
            Line drawn = candidates.get(best);
            Line line =
                    tones.fit(List.of(drawn), 0).map(fit -> Line.of(setup, fit)).orElse(drawn);
            visit(drawn, true);
            visit(line, true);
            lines.add(line);
        }
        return lines;
    }

    /** Counts the unclaimed tones on a line, the nearer the more, and claims them if asked. */
    private double visit(Line line, boolean claim) {
        double votes = 0;
        for (int p = 0; p < claimed.length; p++) {
            double seen = abs(tones.alias(line.beat(setup, p)));
            double[] frame = tones.sorted[p];
            for (int i = tones.firstAbove(p, seen - tones.halfCell);
                    i < frame.length && frame[i] < seen + tones.halfCell;
                    i++) {
                double distance = (frame[i] - seen) / tones.halfCell;
                votes += claimed[p][i] ? 0 : 1 - distance * distance;
                claimed[p][i] |= claim;
            }
        }
        return votes;
    }

    private List<Line> candidates(int targets) {
        Waveform waveform = setup.waveform();
        int[] byRate = IntStream.range(0, waveform.frames())
                .boxed()
                .sorted(Comparator.comparingDouble(waveform::rate))
                .mapToInt(Integer::intValue)
                .toArray();
        int half = byRate.length / 2;
        int pairs = min(MOST_PAIRS, half);
        List<Line> candidates = new ArrayList<>();
        for (int pair = 0; pair < pairs; pair++) {
            int lower = pair * half / pairs;
            draw(byRate[lower], byRate[byRate.length - half + lower], targets, candidates);
        }
        if (candidates.isEmpty()) {
            draw(byRate[0], byRate[byRate.length - 1], targets, candidates);
        }
        return candidates;
    }

    /** Adds the lines through a tone of each frame that can belong to the search region. */
    private void draw(int first, int second, int targets, List<Line> into) {
        if (setup.waveform().rate(first) == setup.waveform().rate(second)) {
            return;
        }
        double firstPerDelay = setup.beat(first, 1, 0);
        double firstPerDoppler = setup.beat(first, 0, 1);
        double secondPerDelay = setup.beat(second, 1, 0);
        double secondPerDoppler = setup.beat(second, 0, 1);
        double determinant = firstPerDelay * secondPerDoppler - secondPerDelay * firstPerDoppler;
        // How far a line moves when each tone is off by a quarter of a cell.
        double slack = tones.halfCell / 2 / abs(determinant);
        double delaySlack = slack * (abs(firstPerDoppler) + abs(secondPerDoppler));
        double dopplerSlack = slack * (abs(firstPerDelay) + abs(secondPerDelay));
        Region region = setup.region();
        Interval delays = new Interval(
                setup.delayOf(region.range().low()) - delaySlack,
                setup.delayOf(region.range().high()) + delaySlack);
        Interval dopplers = new Interval(
                setup.dopplerOf(region.velocity().low()) - dopplerSlack,
                setup.dopplerOf(region.velocity().high()) + dopplerSlack);
        double[] seconds = signedClusters(second, targets);
        for (double a : signedClusters(first, targets)) {
            for (double b : seconds) {
                double delay = (a * secondPerDoppler - b * firstPerDoppler) / determinant;
                double doppler = (b * firstPerDelay - a * secondPerDelay) / determinant;
                if (delays.contains(delay) && dopplers.contains(doppler)) {
                    into.add(new Line(delay, doppler));
                }
            }
        }
    }

    /** The centres of the fullest groups of a frame's tones, each with both signs. */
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

    private record Cluster(double centre, int size) {}
}
