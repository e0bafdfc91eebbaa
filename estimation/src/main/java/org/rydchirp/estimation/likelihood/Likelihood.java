package org.rydchirp.estimation.likelihood;

import java.util.function.Supplier;
import org.rydchirp.estimation.internal.check.FitCheck;
import org.rydchirp.estimation.internal.fallback.WindowedFallback;
import org.rydchirp.estimation.internal.search.LikelihoodEstimator;
import org.rydchirp.estimation.internal.search.Matching;
import org.rydchirp.estimation.internal.search.Pursuit;
import org.rydchirp.estimation.internal.search.SearchGrid;
import org.rydchirp.estimation.internal.windowed.MapPeaks;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.waveform.sensing.Setup;

/** The options that both likelihood estimators have, and how such an estimator is put together. */
final class Likelihood {
    static final Option<Double> FALSE_ALARM = Option.real(
            "false-alarm", 1e-3, 1e-12, 0.5, "chance per capture that noise adds a target, with targets: auto");

    static final Option<Integer> MAX_TARGETS =
            Option.integer("max-targets", 16, 1, 64, "the most targets to report, with targets: auto");

    static final Option<Double> MAX_STEPS = Option.real(
            "max-steps",
            SearchGrid.MOST_STEPS,
            1,
            1e15,
            "the most steps that the search for one target may take; 1e9 are a few seconds");

    private Likelihood() {}

    static Supplier<Estimator> prepare(Setup setup, boolean coherent, Options options) {
        SearchGrid grid = new SearchGrid(setup, coherent, options.get(MAX_STEPS));
        double threshold = grid.threshold(options.get(FALSE_ALARM));
        FitCheck check = new FitCheck(setup, FitCheck.EXACT);
        Supplier<Matching> matchings = Matching.prepare(grid);
        // Windowed FFTs know nothing of coloured noise, or of further parameters.
        boolean windows = MapPeaks.obstacle(setup).isEmpty()
                && setup.noise().isWhite()
                && setup.parameters().further().isEmpty();
        return () -> {
            Matching matching = matchings.get();
            LikelihoodEstimator plain = new LikelihoodEstimator(
                    matching.model(),
                    new Pursuit(matching.model(), matching.search(), grid, threshold),
                    check,
                    options.get(MAX_TARGETS));
            return windows ? new WindowedFallback(plain, matching.clutter(), options.get(FALSE_ALARM)) : plain;
        };
    }
}
