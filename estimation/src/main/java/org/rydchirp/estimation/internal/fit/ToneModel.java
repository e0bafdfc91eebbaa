package org.rydchirp.estimation.internal.fit;

import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/** A model of echoes that are a gain times a tone, whose sums over samples are quick to make. */
public abstract class ToneModel extends EchoModel {
    /** Inexact sums may lose this share of the explained energy on the way to the best fit, but no more. */
    private static final double MOST_LOST = 0.003;

    final TraceSums sums;
    final int traces;

    ToneModel(Setup setup, TraceSums sums) {
        super(setup);
        this.sums = sums;
        traces = setup.waveform().traces();
    }

    public static ToneModel of(Setup setup, TraceSums sums, boolean coherent) {
        return coherent ? new CoherentModel(setup, sums) : new JointModel(setup, sums);
    }

    /** The real amplitudes that one echo brings. */
    abstract int amplitudesPerEcho();

    @Override
    public final void load(Measurement measurement) {
        sums.load(measurement);
    }

    @Override
    public final double noise(Fit fit) {
        return sums.noise(
                fit, (long) fit.count() * amplitudesPerEcho() + fit.echoes().unknowns());
    }

    @Override
    public final void leave(Fit fit, double[][] into) {
        sums.leave(fit, into);
    }

    /** Where the sums are not exact, a step also counts if it brings the gradient much nearer to 0. */
    @Override
    final boolean improves(Fit moved, Fit fit) {
        return super.improves(moved, fit)
                || (!sums.isExact()
                        && moved.promise() < fit.promise() / 4
                        && fit.explained() - moved.explained() < MOST_LOST * fit.explained());
    }

    /** Its next step is over three standard deviations long, and more than the sums' usual errors explain. */
    @Override
    public final boolean isUnsettled(Fit fit) {
        return !sums.isExact() && fit.count() > 0 && fit.promise() > 9 * noise(fit) + MOST_LOST / 3 * fit.explained();
    }

    @Override
    public final Fit polished(Fit fit) {
        return sums.polished(fit, this);
    }

    @Override
    public final Fit settled(Fit fit) {
        return sums.isExact() ? fit : refine(fit, FULLY);
    }
}
