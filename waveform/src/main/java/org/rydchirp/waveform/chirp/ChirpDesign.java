package org.rydchirp.waveform.chirp;

import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Arrays;

/** The paper's design formulas. Rates are in rad/s², frequencies in rad/s, and delays in s beyond the reference's. */
public final class ChirpDesign {
    private ChirpDesign() {}

    /** The largest rate that keeps every beat inside the bandwidth, Eq. (39). */
    public static double largestRate(double bandwidth, double largestDoppler, double longestDelay) {
        return (bandwidth - largestDoppler) / (2 * longestDelay);
    }

    /** The smallest step between rates that moves the nearest target's beat by one point of the grid, Eq. (51). */
    public static double smallestStep(double bandwidth, int gridPoints, double shortestDelay) {
        return bandwidth / (2 * (double) gridPoints * shortestDelay);
    }

    /** The variance of the rates, in rad²/s⁴. It is centred, since the difference in Eq. (65) loses every digit. */
    public static double variance(double[] rates) {
        double mean =
                Arrays.stream(rates).map(rate -> rate - rates[0]).average().orElseThrow();
        return Arrays.stream(rates)
                .map(rate -> pow(rate - rates[0] - mean, 2))
                .average()
                .orElseThrow();
    }

    /** The condition number of the matrix of Eq. (37), by Eq. (41), in SI units; infinite for one distinct rate. */
    public static double conditionNumber(double[] rates) {
        double frames = rates.length;
        double d1 = 4 * Arrays.stream(rates).map(rate -> rate * rate).sum() + frames;
        double d2 = 4 * frames * frames * variance(rates);
        double largerEigenvalue = (d1 + sqrt(max(0, d1 * d1 - 4 * d2))) / 2;
        return largerEigenvalue / sqrt(d2);
    }

    /** The distinct rates in ascending order. The matrix of Eq. (37) has full rank if there are two or more. */
    public static double[] distinctRates(double[] rates) {
        return Arrays.stream(rates).map(rate -> rate + 0.0).sorted().distinct().toArray();
    }
}
