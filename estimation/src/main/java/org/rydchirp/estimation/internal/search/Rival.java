package org.rydchirp.estimation.internal.search;

import static java.lang.Math.exp;
import static java.lang.Math.pow;

import java.util.stream.IntStream;
import org.rydchirp.estimation.internal.fit.BeatCells;
import org.rydchirp.estimation.internal.fit.Fit;
import org.rydchirp.estimation.internal.fit.Uncertainty;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.sensing.Setup;

/**
 * Another answer that fits nearly as well as the best. One that is only a side peak of the same echoes, and much less
 * likely, belongs in the standard deviations; any other needs a warning.
 *
 * @param best the echoes of the best fit
 * @param gain the energy that it explains less the best fit's, in units of the noise's variance
 */
record Rival(Setup setup, Echoes best, Fit fit, double gain) {
    private static final double LIKELY = 0.2;

    /** Its share of the two answers' likelihood. */
    private double chance() {
        return 1 / (1 + exp(-gain / 2));
    }

    boolean needsWarning() {
        return chance() > LIKELY || !isSidePeak();
    }

    /** Whether no single trace could tell it from the best. */
    private boolean isSidePeak() {
        return IntStream.range(0, best.count()).allMatch(k -> cells(k, nearest(k)) < 0.5);
    }

    /** Adds the rival's squared distance, times its chance, to the variances. */
    Uncertainty covered(Uncertainty known) {
        if (needsWarning()) {
            return known;
        }
        double[] variances = known.variances().clone();
        for (int i = 0; i < variances.length; i++) {
            int echo = i % best.count();
            int coordinate = i / best.count();
            variances[i] += chance()
                    * pow(fit.echoes().coordinate(nearest(echo), coordinate) - best.coordinate(echo, coordinate), 2);
        }
        return new Uncertainty(variances, known.snrs(), known.trusted());
    }

    private int nearest(int echo) {
        return Each.highest(fit.count(), l -> -cells(echo, l));
    }

    private double cells(int own, int other) {
        Echoes rival = fit.echoes();
        return BeatCells.between(setup, rival.delay(other) - best.delay(own), rival.doppler(other) - best.doppler(own));
    }
}
