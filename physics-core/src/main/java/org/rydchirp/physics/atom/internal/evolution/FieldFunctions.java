package org.rydchirp.physics.atom.internal.evolution;

import java.util.function.DoubleUnaryOperator;

/**
 * An RF field as functions of the time in s: the two parts of its Rabi frequency, and its detuning, all in rad/s.
 *
 * @param timeScale the shortest time in s in which it changes much between its edges; infinite if it is constant there
 * @param edges the times at which it jumps, in ascending order
 */
public record FieldFunctions(
        DoubleUnaryOperator re,
        DoubleUnaryOperator im,
        DoubleUnaryOperator detuning,
        double timeScale,
        double[] edges) {}
