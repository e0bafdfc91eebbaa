package org.rydchirp.estimation.likelihood;

/**
 * How well a fit is known.
 *
 * @param variances of K delays in s² and K Doppler shifts in (rad/s)²
 * @param snrs each echo's a² over the noise's variance
 * @param trusted for each echo, whether its variances say how far off it may be
 */
record Uncertainty(double[] variances, double[] snrs, boolean[] trusted) {}
