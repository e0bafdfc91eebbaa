package org.rydchirp.estimation.tones;

/**
 * One tone a·g·cos(ωt + φ) of a whitened trace, Eq. (44).
 *
 * @param beat ω in rad/s, from 0 to Nyquist
 * @param amplitude a, in the units of the whitened trace; a² is the target's SNR per trace
 */
public record Tone(double beat, double amplitude) {}
