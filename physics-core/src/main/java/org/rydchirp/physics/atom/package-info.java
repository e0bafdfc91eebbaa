/**
 * The four-level ladder and its master equation.
 *
 * <p>Every frequency is angular, in rad/s. Levels count from 1, and absorption is a positive imaginary part of ρ12.
 */
@NullMarked
package org.rydchirp.physics.atom;

import org.jspecify.annotations.NullMarked;
