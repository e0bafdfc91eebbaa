package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import org.hipparchus.special.Gamma;
import org.rydchirp.waveform.sensing.Setup;

/**
 * The chance that noise has a peak above some height anywhere in a search region. The power at each place is a sum of n
 * independent noise powers, and so a χ² field. Its mean number of peaks is the expected Euler characteristic in K. J. Worsley,
 * Adv. Appl. Prob. 26, 13 (1994), which is Rice's formula in two dimensions.
 */
public final class FalseAlarms {
    /** Sidelobes rise with their peak, so false alarms come in groups: of 1 to 2.2 peaks, in simulated noise. */
    private static final double PEAKS_PER_GROUP = 1.5;

    private final boolean addsRates;

    private final double area;
    private final double halfPerimeter;

    /**
     * For a setup's search region.
     *
     * @param slopes the covariance, over the samples of one term, of the echo's phase slopes by delay in s and by Doppler shift in rad/s
     * @param addsRates whether the terms are of different chirp rates
     */
    public FalseAlarms(Setup setup, double[][] slopes, boolean addsRates) {
        this.addsRates = addsRates;
        double delays = SearchArea.of(setup).delays().span();
        double dopplers = SearchArea.of(setup).dopplers().span();
        area = delays * dopplers * sqrt(max(0, slopes[0][0] * slopes[1][1] - slopes[0][1] * slopes[0][1]));
        halfPerimeter = delays * sqrt(max(0, slopes[0][0])) + dopplers * sqrt(max(0, slopes[1][1]));
    }

    /** The chance that a sum of so many terms of mean 1 passes a height anywhere. {@code tail} is that at one place. */
    public double chance(double height, double terms, double tail) {
        if (!(height > terms + 1)) {
            return 1;
        }
        double density = exp((terms - 1) * log(height) - height - Gamma.logGamma(terms));
        double perPlace = max(Double.MIN_NORMAL, Gamma.regularizedGammaQ(terms, height));
        double peaks =
                1 + density / perPlace * (halfPerimeter * sqrt(height / PI) + area * (height - terms + 0.5) / PI);
        // The peaks of one capture share its samples, so their number is nearer to geometric than to Poisson.
        double mean = tail * max(1, peaks / peaksPerGroup(peaks));
        return mean / (1 + mean);
    }

    /**
     * Where the powers of several rates are added, one high tone lifts a whole line across the region, so the groups grow with
     * the region. The law is fitted to noise in regions of a thousand to a hundred thousand peaks.
     */
    private double peaksPerGroup(double peaks) {
        return addsRates ? max(1, min(3, 0.47 * pow(peaks, 0.15))) : PEAKS_PER_GROUP;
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
