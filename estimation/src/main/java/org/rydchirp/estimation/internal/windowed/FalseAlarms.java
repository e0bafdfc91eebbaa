package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import org.hipparchus.special.Gamma;
import org.rydchirp.waveform.sensing.Setup;

/**
 * The chance that noise has a peak above some height anywhere in a search region. The power at each place is a sum of n
 * independent noise powers, and so a χ² field. Its mean number of peaks is the expected Euler characteristic in K. J. Worsley,
 * Adv. Appl. Prob. 26, 13 (1994), which is Rice's formula in two dimensions.
 */
public final class FalseAlarms {
    /**
     * A high peak lifts its sidelobes, so peaks come in groups. In noise from setups of 1 to 16 chirp rates, a group had
     * 1 to 2.2 of them, and this is the geometric middle.
     */
    private static final double PEAKS_PER_GROUP = 1.5;

    private final double area;
    private final double halfPerimeter;

    /**
     * For a setup's search region.
     *
     * @param slopes the covariance, over the samples of one term, of the echo's phase slopes by delay in s and by Doppler shift in rad/s
     */
    public FalseAlarms(Setup setup, double[][] slopes) {
        double delays = setup.delayOf(setup.region().range().high())
                - setup.delayOf(setup.region().range().low());
        double dopplers = setup.dopplerOf(setup.region().velocity().span());
        area = delays * dopplers * sqrt(max(0, slopes[0][0] * slopes[1][1] - slopes[0][1] * slopes[0][1]));
        halfPerimeter = delays * sqrt(max(0, slopes[0][0])) + dopplers * sqrt(max(0, slopes[1][1]));
    }

    /** For a sum of so many terms of mean 1, whose chance to pass the height at one place is {@code tail}. */
    public double chance(double height, double terms, double tail) {
        if (!(height > terms + 1)) {
            return 1;
        }
        double density = exp((terms - 1) * log(height) - height - Gamma.logGamma(terms));
        double perPlace = max(Double.MIN_NORMAL, Gamma.regularizedGammaQ(terms, height));
        double peaks =
                1 + density / perPlace * (halfPerimeter * sqrt(height / PI) + area * (height - terms + 0.5) / PI);
        // The peaks of one capture share its samples, so their number scatters more like a geometric than a Poisson
        // variable.
        double mean = tail * max(1, peaks / PEAKS_PER_GROUP);
        return mean / (1 + mean);
    }

    /** The height that a sum of so many terms of mean 1 passes somewhere in the region with some chance. */
    public double threshold(double terms, double chance) {
        double low = terms;
        double high = 2 * terms + 200;
        while (high - low > 1e-3) {
            double middle = (low + high) / 2;
            if (chance(middle, terms, Gamma.regularizedGammaQ(terms, middle)) > chance) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
