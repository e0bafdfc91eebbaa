package org.rydchirp.estimation.likelihood;

import static java.lang.Math.min;
import static java.lang.Math.pow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.waveform.internal.numerics.echoes.Echoes;

/**
 * Adds echoes one at a time, then gives each a second search with the others removed, and tries trading tones between
 * them. No change is kept that increases the residual. Not thread-safe.
 */
final class Pursuit {

    private static final int MOST_PASSES = 4;

    /** Steps that a candidate gets before it is compared. */
    private static final int BRIEFLY = 2;

    /** Another answer is a rival if it is less than 100 times less likely: 2·ln 100, in units of the noise's variance. */
    private static final double RIVAL = 9.2;

    /** Answers differ if a search can tell them apart, or if they lie so many standard deviations apart. */
    private static final double APART = 4;

    private final EchoModel model;
    private final SearchGrid grid;
    private final EchoSearch search;
    private final double threshold;
    private final List<Tried> tried = new ArrayList<>();

    private record Tried(Echoes echoes, double explained) {}

    Pursuit(EchoModel model, EchoSearch search, SearchGrid grid, double threshold) {
        this.model = model;
        this.grid = grid;
        this.threshold = threshold;
        this.search = search;
    }

    /** Finds so many echoes or, if the count is empty, those that stand out of the noise, up to a limit. It gives up at a fit that is {@code hopeless}. */
    Fit find(OptionalInt count, int most, Predicate<Fit> hopeless) {
        tried.clear();
        search.restart();
        Fit fit = Fit.EMPTY;
        while (fit.count() < count.orElse(min(most, grid.setup.waveform().samples() / 4))) {
            Optional<Fit> more = withOneMore(fit);
            if (more.isEmpty() || (count.isEmpty() && !standsOut(more.get(), fit))) {
                break;
            }
            fit = more.get();
            if (hopeless.test(fit)) {
                return fit;
            }
        }
        if (count.isEmpty() && fit.count() == most) {
            // Echoes are still missing from the fit, or the model is wrong; polishing would take long and mend neither.
            return fit;
        }
        fit = revised(fit);
        return count.isPresent() ? fit : pruned(fit);
    }

    Optional<Fit> withOneMore(Fit fit) {
        return best(fit, search.beside(fit).stream()).map(more -> model.refine(more, EchoModel.FULLY));
    }

    boolean isWorthwhile(Fit more, Fit fewer) {
        return more.explained() - fewer.explained() > threshold * model.noise(more);
    }

    /** Real noise is seldom white, so a new echo is also held against the floor around its own tones. */
    private boolean standsOut(Fit more, Fit fewer) {
        return isWorthwhile(more, fewer)
                && more.explained() - fewer.explained() > threshold * search.floorAround(more, fewer.count());
    }

    private Optional<Fit> best(Fit fit, Stream<Peaks.Peak> peaks) {
        Fit best = null;
        for (Peaks.Peak peak : peaks.toList()) {
            Fit other = attempt(
                    fit.echoes().with(fit.count(), peak.delay(), peak.doppler()), BRIEFLY, best == null ? fit : best);
            best = best == null || other.explained() > best.explained() ? other : best;
        }
        return Optional.ofNullable(best);
    }

    /** A candidate matters only if it can beat a leader, or be its rival. */
    private Fit attempt(Echoes echoes, int steps, Fit leader) {
        Fit fit = model.refine(model.fit(echoes), steps, leader.explained() - RIVAL * model.noise(leader));
        tried.add(new Tried(fit.echoes(), fit.explained()));
        return fit;
    }

    private Fit revised(Fit start) {
        Fit fit = start;
        for (int pass = 0; pass < MOST_PASSES && fit.count() > 0; pass++) {
            double before = fit.explained();
            // The newest echo was found with all others removed. A replacement goes to the end, so go backwards.
            for (int k = fit.count() - (pass == 0 ? 2 : 1); k >= 0; k--) {
                fit = searchedAgain(fit, k);
            }
            for (Echoes traded : Trades.of(grid, fit.echoes())) {
                fit = better(fit, attempt(traded, EchoModel.FULLY, fit));
            }
            if (fit.explained() <= before) {
                break;
            }
        }
        return fit;
    }

    private Fit searchedAgain(Fit fit, int echo) {
        Fit others = model.fit(fit.echoes().without(echo));
        Stream<Peaks.Peak> elsewhere = search.beside(others).stream()
                .filter(peak -> grid.resolves(
                        peak.delay() - fit.echoes().delay(echo),
                        peak.doppler() - fit.echoes().doppler(echo)));
        return best(others, elsewhere).map(other -> better(fit, other)).orElse(fit);
    }

    /** The margin keeps a fit from being replaced by itself, a little further converged. */
    private Fit better(Fit fit, Fit other) {
        return other.explained() > fit.explained() + 0.1 * model.noise(fit)
                ? model.refine(other, EchoModel.FULLY)
                : fit;
    }

    /** Without the echoes that later ones have made needless. */
    private Fit pruned(Fit start) {
        Fit fit = start;
        for (int k = start.count() - 1; k >= 0; k--) {
            Fit fewer = model.refine(model.fit(fit.echoes().without(k)), BRIEFLY + 1);
            fit = isWorthwhile(fit, fewer) ? fit : model.refine(fewer, EchoModel.FULLY);
        }
        return fit;
    }

    /** Another answer inside the region that the last {@link #find} met, and that fits about as well. */
    Optional<Fit> rival(Fit fit, Uncertainty known) {
        return tried.stream()
                .filter(other -> other.echoes().count() == fit.count()
                        && other.explained() > fit.explained() - RIVAL * model.noise(fit))
                .filter(other -> differs(other.echoes(), fit.echoes(), known.variances()))
                .max(Comparator.comparingDouble(Tried::explained))
                .map(other -> model.settled(model.fit(other.echoes())))
                .filter(other -> differs(other.echoes(), fit.echoes(), known.variances()));
    }

    private boolean differs(Echoes other, Echoes own, double[] variances) {
        return IntStream.range(0, other.count()).allMatch(k -> grid.covers(other.delay(k), other.doppler(k), 0.25))
                && IntStream.range(0, other.count())
                        .anyMatch(k -> IntStream.range(0, own.count())
                                .allMatch(l ->
                                        grid.resolves(other.delay(k) - own.delay(l), other.doppler(k) - own.doppler(l))
                                                || pow(other.delay(k) - own.delay(l), 2) > APART * APART * variances[l]
                                                || pow(other.doppler(k) - own.doppler(l), 2)
                                                        > APART * APART * variances[own.count() + l]));
    }
}
