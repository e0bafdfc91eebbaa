package org.rydchirp.estimation.internal.search;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.estimation.internal.fit.EchoModel;
import org.rydchirp.estimation.internal.fit.Fit;
import org.rydchirp.estimation.internal.fit.Uncertainty;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.waveform.internal.echoes.Echoes;

/**
 * Adds echoes one at a time, then gives each a second search with the others removed, and tries trading tones between
 * them. No change is kept that increases the residual. Not thread-safe.
 */
public final class Pursuit {

    private static final int MOST_PASSES = 4;

    /** Steps that a candidate gets before it is compared. */
    private static final int BRIEFLY = 2;

    /** Another answer is a rival if it is less than 100 times less likely: 2·ln 100, in units of the noise's variance. */
    private static final double RIVAL = 9.2;

    /** Answers differ if a search can tell them apart, or if they lie so many standard deviations apart. */
    private static final double APART = 4;

    /**
     * The noise floor of one trace is the median of about 25 independent powers, whose relative error is 0.29. This allows for 2.5 times that
     * error. An atom's uneven gain leaves fewer independent powers, and doubles it.
     */
    private static final double FLOOR_SCATTER = 0.7;

    /** What an echo outside the region must explain beyond the threshold, in units of the noise's variance: noise does so 7 times less often. */
    private static final double OUTSIDE = 4;

    /** Searching again and refining all echoes after each new one costs the fourth power of their number, so it stops here. */
    private static final int MOST_REVISED = 16;

    /** When more targets than that are asked for, the first 8 are still refined one by one, and the whole fit gets 5 steps at the end. */
    private static final int CROWD_LEADERS = 8;

    private static final int CROWD_STEPS = 5;

    private final EchoModel model;
    public final SearchGrid grid;
    private final EchoSearch search;
    private final double threshold;
    private final List<Tried> tried = new ArrayList<>();

    private record Tried(Echoes echoes, double explained) {}

    public Pursuit(EchoModel model, EchoSearch search, SearchGrid grid, double threshold) {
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
        int wanted = count.orElse(min(most, grid.setup.waveform().samples() / 4));
        int careful = count.orElse(0) > MOST_REVISED ? CROWD_LEADERS : MOST_REVISED;
        while (fit.count() < wanted) {
            Optional<Fit> more = fit.count() < careful
                    ? withOneMore(fit)
                    : withMoreQuickly(fit, count.isPresent() ? wanted - fit.count() : 1);
            if (more.isEmpty() || (count.isEmpty() && !standsOut(more.get(), fit))) {
                break;
            }
            fit = more.get();
            if (hopeless.test(fit)) {
                return fit;
            }
        }
        if (fit.count() > MOST_REVISED) {
            return model.refine(fit, CROWD_STEPS);
        }
        if (count.isEmpty() && fit.count() == most) {
            // Echoes are still missing from the fit, or the model is wrong; polishing would take long and mend neither.
            return fit;
        }
        fit = revised(fit);
        return count.isPresent() ? fit : pruned(fit);
    }

    /** Adds up to so many echoes, each with a few steps, and revises none. It stops before an echo that is not {@code wanted}, given the fits without and with it. */
    public Fit greedy(int count, BiPredicate<Fit, Fit> wanted) {
        tried.clear();
        search.restart();
        Fit fit = Fit.EMPTY;
        while (fit.count() < count) {
            Fit fewer = fit;
            fit = best(fewer, search.beside(fewer).stream().limit(1))
                    .map(more -> model.refine(more, BRIEFLY))
                    .filter(more -> wanted.test(fewer, more))
                    .orElse(fewer);
            if (fit.count() == fewer.count()) {
                break;
            }
        }
        return fit;
    }

    /** Whether a place lies in the search region, or as near to it as noise may push a target. */
    public boolean covers(Estimate place) {
        return grid.covers(grid.setup.delayOf(place.range()), grid.setup.dopplerOf(place.velocity()), 0.25);
    }

    Optional<Fit> withOneMore(Fit fit) {
        return best(fit, search.beside(fit).stream()).map(more -> model.refine(more, EchoModel.FULLY));
    }

    /**
     * Adds the best place without refining it. The echoes found so far get one Gauss–Newton step first, if that would explain more than
     * noise. Where only peaks of noise are left and a count must be filled, several are added at once.
     */
    private Optional<Fit> withMoreQuickly(Fit fit, int most) {
        Fit stepped = fit.promise() > threshold * model.noise(fit) ? model.refine(fit, 1) : fit;
        List<Peaks.Peak> peaks = search.beside(stepped);
        if (peaks.isEmpty()) {
            return Optional.empty();
        }
        boolean noise = 2 * peaks.get(0).height() < threshold * model.noise(stepped);
        Echoes echoes = stepped.echoes();
        for (Peaks.Peak peak : peaks.subList(0, noise ? min(most, peaks.size()) : 1)) {
            echoes = echoes.plus(peak.place());
        }
        return Optional.of(model.fit(echoes));
    }

    boolean isWorthwhile(Fit more, Fit fewer) {
        return more.explained() - fewer.explained() > threshold * model.noise(more);
    }

    /** Real noise is seldom white, so a new echo is also held against the floor around its own tones, less that floor's own scatter. */
    private boolean standsOut(Fit more, Fit fewer) {
        double scatter = FLOOR_SCATTER
                * (grid.setup.noise().isKnown() ? 2 : 1)
                / sqrt(grid.setup.waveform().traces());
        int newest = fewer.count();
        // The threshold holds inside the region. A peak of noise that the fit has followed out of it must pass more.
        double bar = threshold + (grid.covers(more.echoes(), newest, 0) ? 0 : OUTSIDE);
        return more.explained() - fewer.explained()
                > bar * max(model.noise(more), search.floorAround(more, newest) / (1 + scatter));
    }

    private Optional<Fit> best(Fit fit, Stream<Peaks.Peak> peaks) {
        Fit best = null;
        for (Peaks.Peak peak : peaks.toList()) {
            Fit other = attempt(fit.echoes().plus(peak.place()), BRIEFLY, best == null ? fit : best);
            best = best == null || other.explained() > best.explained() ? other : best;
        }
        return Optional.ofNullable(best);
    }

    /** Refines a candidate, but only while it may still come to fit nearly as well as the best so far. */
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

    /** Whether an echo with an SNR per trace, as a ratio, explains more than noise could somewhere in the region. */
    public boolean isDetectable(double snr) {
        return snr * grid.setup.layout().traces() / 2 + 2 * grid.groups().count() > threshold;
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
        return IntStream.range(0, other.count()).allMatch(k -> grid.covers(other, k, 0.25))
                && IntStream.range(0, other.count())
                        .anyMatch(k ->
                                IntStream.range(0, own.count()).allMatch(l -> differs(other, k, own, l, variances)));
    }

    private boolean differs(Echoes other, int k, Echoes own, int l, double[] variances) {
        return grid.resolves(other.delay(k) - own.delay(l), other.doppler(k) - own.doppler(l))
                || IntStream.range(0, Echoes.coordinates(grid.setup))
                        .anyMatch(i -> pow(other.coordinate(k, i) - own.coordinate(l, i), 2)
                                > APART * APART * variances[i * own.count() + l]);
    }
}
