package org.rydchirp.physics.atom;

/**
 * One element of the density matrix, without unit.
 *
 * @param re the real part; for ρ12, dispersion
 * @param im the imaginary part; for ρ12, absorption
 */
public record Coherence(double re, double im) {}
