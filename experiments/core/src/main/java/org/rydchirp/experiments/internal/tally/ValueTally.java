package org.rydchirp.experiments.internal.tally;

import static java.lang.Math.max;
import static java.lang.Math.min;

import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.store.OutcomeSlot;
import org.rydchirp.experiments.results.Measured;

/** One named value over the trials that gave it: a mean, or a rate p = Σ events / Σ cases. */
final class ValueTally {
    final OutcomeSlot slot;

    /** Of the value itself, or of a rate's events. */
    private final Moments moments = new Moments();

    private double events;
    private double cases;
    private double eventSquares;
    private double products;
    private double caseSquares;
    private double largestGroup;

    ValueTally(OutcomeSlot slot) {
        this.slot = slot;
    }

    void add(Outcome outcome) {
        double value = outcome.value(slot.index());
        if (Double.isNaN(value)) {
            return;
        }
        moments.add(value);
        if (slot.rate()) {
            double ownCases = outcome.value(slot.index() + 1);
            events += value;
            cases += ownCases;
            eventSquares += value * value;
            products += value * ownCases;
            caseSquares += ownCases * ownCases;
            largestGroup = max(largestGroup, outcome.value(slot.index() + 2));
        }
    }

    /**
     * Events come in bursts, so a rate's variance is taken from the scatter between the T trials, as T/(T − 1)·Σ (events − p·cases)² /
     * (Σ cases)². Its interval is Wilson's for as many independent cases as would give that variance.
     */
    Measured interval() {
        if (!slot.rate()) {
            return moments.interval();
        }
        double p = events / cases;
        if (p == 0 || p == 1) {
            // Nothing is known of the bursts then, and one might fill a whole group.
            return Moments.wilson(p, cases / largestGroup, Moments.NORMAL_QUANTILE);
        }
        double scatter = max(0, eventSquares - 2 * p * products + p * p * caseSquares);
        double variance = scatter * moments.count / (moments.count - 1) / (cases * cases);
        return Moments.wilson(p, min(cases, p * (1 - p) / variance), Moments.student(moments.count));
    }
}
