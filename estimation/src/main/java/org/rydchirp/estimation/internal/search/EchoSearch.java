package org.rydchirp.estimation.internal.search;

import java.util.List;
import java.util.function.Function;
import org.rydchirp.estimation.internal.fit.Fit;

/** Finds where one more echo would explain most of what a fit leaves. */
interface EchoSearch {
    /** A new measurement has been loaded. */
    default void restart() {}

    /** The best places for an echo beside those of a fit, the best first. */
    List<Peaks.Peak> beside(Fit fit);

    /** The power of the noise that a fit leaves around one echo's tones, where whitened noise has 1. */
    double floorAround(Fit fit, int echo);

    /** One search in each slice of a grid, whose best places are taken together. */
    static EchoSearch inSlices(SearchGrid grid, Function<SearchGrid, EchoSearch> maker) {
        List<EchoSearch> searches = grid.slices().stream().map(maker).toList();
        return searches.size() == 1
                ? searches.get(0)
                : new EchoSearch() {
                    @Override
                    public void restart() {
                        searches.forEach(EchoSearch::restart);
                    }

                    @Override
                    public List<Peaks.Peak> beside(Fit fit) {
                        Peaks peaks = new Peaks(grid, 0, 0.5);
                        searches.forEach(search -> search.beside(fit).forEach(peaks::offer));
                        return peaks.list();
                    }

                    @Override
                    public double floorAround(Fit fit, int echo) {
                        return searches.get(0).floorAround(fit, echo);
                    }
                };
    }
}
