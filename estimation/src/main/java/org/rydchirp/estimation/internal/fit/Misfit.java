package org.rydchirp.estimation.internal.fit;

import static java.lang.Math.PI;
import static java.lang.Math.abs;

import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** The signs that a capture departs from the model, so that its likelihood is no guide. */
public final class Misfit {
    /** Echoes cancel if their energies add up to this multiple of what they explain together. */
    private static final double CANCELLING = 3;

    /** An echo may be another's misfit if it lies within so many cells of it, and has at most this share of its power. */
    private static final double NEAR_CELLS = 4;

    private static final double WEAK = 0.1;

    /** The lower quartile of an echo's power over the upper. Noise alone gives 0.21. */
    private static final double UNEVEN = 0.1;

    private Misfit() {}

    /** Whether a fit has large echoes that cancel. Each trace of a radar without an atom has a gain of energy 1. */
    public static boolean cancels(Fit fit) {
        double apart = Each.sum(fit.count(), k -> fit.powers(k).sum()) / 2;
        return fit.count() > 1 && apart > CANCELLING * fit.explained();
    }

    /**
     * Whether most of some echo's energy lies close beside another, where a bent sweep or a changing speed would put it, and it is
     * either much weaker than that one or, unlike a target, much weaker in some traces than in the rest.
     */
    public static boolean hasShoulder(Setup setup, Fit fit, boolean coherent) {
        double slowCell = slowCell(setup, coherent);
        for (int weak = 0; weak < fit.count(); weak++) {
            double[] powers = fit.powers(weak).sorted().toArray();
            boolean uneven = powers[powers.length / 4] < UNEVEN * powers[powers.length - 1 - powers.length / 4];
            double beside = 0;
            for (int trace = 0; trace < powers.length; trace++) {
                boolean found = false;
                for (int strong = 0; strong < fit.count(); strong++) {
                    found |= strong != weak
                            && (uneven || fit.power(trace, weak) < WEAK * fit.power(trace, strong))
                            && areNear(
                                    setup,
                                    fit.echoes(),
                                    weak,
                                    strong,
                                    trace / setup.channels().count(),
                                    slowCell);
                }
                beside += found ? fit.power(trace, weak) : 0;
            }
            if (beside > 0.7 * fit.powers(weak).sum()) {
                return true;
            }
        }
        return false;
    }

    /** Where frames repeat, an echo at the same beat but another Doppler shift is a target of its own. */
    private static boolean areNear(Setup setup, Echoes echoes, int one, int other, int frame, double slowCell) {
        double apart = abs(echoes.beat(setup, one, frame)) - abs(echoes.beat(setup, other, frame));
        return abs(apart) < NEAR_CELLS * setup.waveform().frequencyResolution()
                && abs(echoes.doppler(one) - echoes.doppler(other)) < NEAR_CELLS * slowCell;
    }

    /** The Doppler shift in rad/s that the phase from one repeat to the next resolves; infinite if that is not used. */
    public static double slowCell(Setup setup, boolean coherent) {
        Waveform waveform = setup.waveform();
        return coherent && ChirpDesign.distinctRates(waveform.rates()).length < waveform.frames()
                ? 2 * PI / waveform.frameStart(waveform.frames())
                : Double.POSITIVE_INFINITY;
    }
}
