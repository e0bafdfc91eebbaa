package org.rydchirp.estimation.internal.search;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.rydchirp.waveform.internal.echoes.Echoes;

/** The highest few distinct peaks of a search. The grid may miss a peak's top, so those near the highest are kept too. */
final class Peaks {
    private static final int MOST = 6;

    /** With its place in the coordinates of {@link Echoes}. */
    record Peak(double height, double[] place) {
        double delay() {
            return place[0];
        }

        double doppler() {
            return place[1];
        }
    }

    private final SearchGrid grid;
    private final double floor;
    private final double share;
    private final List<Peak> peaks = new ArrayList<>();

    /** Keeps peaks that rise above the floor by at least a share of what the highest does. */
    Peaks(SearchGrid grid, double floor, double share) {
        this.grid = grid;
        this.floor = floor;
        this.share = share;
    }

    /** What a peak must exceed to be kept, once one of some height is found. */
    double leastBeside(double height) {
        return min(height, floor + share * (height - floor));
    }

    /** What a peak must exceed to be kept. */
    double least() {
        if (peaks.isEmpty()) {
            return 0;
        }

        return max(
                leastBeside(peaks.get(0).height()),
                peaks.size() == MOST ? peaks.get(MOST - 1).height() : 0);
    }

    void offerIfHigh(double height, double delay, double doppler) {
        if (height > least()) {
            offer(height, delay, doppler);
        }
    }

    void offer(double height, double delay, double doppler) {
        offer(new Peak(height, grid.place(delay, doppler)));
    }

    void offer(Peak found) {
        double height = found.height();
        Predicate<Peak> same =
                peak -> !grid.resolves((peak.delay() - found.delay()) / 2.1, (peak.doppler() - found.doppler()) / 2.1);
        if (peaks.stream().anyMatch(same.and(peak -> peak.height() >= height))) {
            return;
        }
        peaks.removeIf(same);
        peaks.add(found);
        peaks.sort(Comparator.comparingDouble(Peak::height).reversed());
        peaks.subList(min(MOST, peaks.size()), peaks.size()).clear();
        double least = least();
        peaks.removeIf(peak -> peak.height() < least);
    }

    /** The highest first. */
    List<Peak> list() {
        return peaks;
    }
}
