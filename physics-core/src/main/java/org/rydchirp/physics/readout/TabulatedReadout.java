package org.rydchirp.physics.readout;

import static java.lang.Math.exp;
import static java.lang.Math.max;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import org.rydchirp.physics.atom.MasterEquation;
import org.rydchirp.physics.internal.support.Require;

/**
 * Eq. (7) on a table of Im ρ12(Ω, Δ). The plane is cut into fixed tiles, each filled when it is first used, so a value
 * does not depend on what was asked before.
 */
final class TabulatedReadout implements Readout {
    /** Below this share of the probe's Rabi frequency, one tile reaches down to 0. */
    private static final double WEAKEST = 1.0 / 1024;

    private final Map<Long, ChebyshevTile> tiles = new ConcurrentHashMap<>();
    private final DoubleBinaryOperator absorption;
    private final double unit;
    private final double inputVoltage;
    private final double opticalDepth;

    TabulatedReadout(Sensor sensor) {
        MasterEquation equation = MasterEquation.of(sensor.ladder());
        absorption = (rabi, detuning) -> equation.vapourCoherence(rabi, detuning, sensor.vapourTemperature())
                .im();
        unit = sensor.ladder().probeRabi();
        inputVoltage = sensor.inputVoltage();
        opticalDepth = sensor.opticalDepthScale();
    }

    @Override
    public double bias(double rabi, double detuning) {
        double absorbed = rabi == 0
                ? absorption.applyAsDouble(0, detuning)
                : tile(rabi, detuning).value(rabi, detuning);
        return inputVoltage * exp(-opticalDepth * absorbed);
    }

    @Override
    public double slope(double rabi, double detuning) {
        return rabi == 0
                ? 0
                : -opticalDepth * bias(rabi, detuning) * tile(rabi, detuning).slope(rabi, detuning);
    }

    /** Tiles are an octave wide each way, since features widen with their distance from resonance. */
    private ChebyshevTile tile(double rabi, double detuning) {
        Require.nonNegative("The RF Rabi frequency", rabi, "rad/s");
        Require.finite("The RF detuning", detuning, "rad/s");
        int row = max(-1, Math.getExponent(rabi / (WEAKEST * unit)));
        int column = max(-1, Math.getExponent(detuning / unit));
        int side = detuning < 0 ? -1 : 1;
        return tiles.computeIfAbsent(10_000L * row + side * (column + 2L), key -> newTile(row, column, side))
                .leaf(rabi, detuning);
    }

    private ChebyshevTile newTile(int row, int column, int side) {
        double halfRow = halfWidth(row) * WEAKEST * unit;
        double halfColumn = halfWidth(column) * unit;
        // The octave −1 reaches from 0 to 1, and any other from 2^octave to twice that.
        return new ChebyshevTile(
                absorption,
                (row < 0 ? 1 : 3) * halfRow,
                halfRow,
                side * (column < 0 ? 1 : 3) * halfColumn,
                halfColumn,
                0);
    }

    private static double halfWidth(int octave) {
        return Math.scalb(0.5, max(0, octave));
    }
}
