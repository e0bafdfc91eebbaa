package org.rydchirp.waveform.internal.noise;

/**
 * A cell at one detuning and one beat.
 *
 * @param bias Π in V
 * @param re the real part of the response H, in volts per V/m
 * @param noise σ² in V²/Hz, two-sided
 */
public record CellPoint(double bias, double re, double im, double noise) {}
