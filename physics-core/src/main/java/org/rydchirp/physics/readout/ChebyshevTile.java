package org.rydchirp.physics.readout;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import org.rydchirp.physics.internal.support.Chebyshev;

/** A function of x and y on a rectangle, as a Chebyshev series; where that is too coarse, as two halves. Thread-safe. */
final class ChebyshevTile {
    private static final int ORDER = Chebyshev.ORDER;
    private static final double TOLERANCE = 1e-7;

    /** The solver's own rounding. */
    private static final double FLOOR = 1e-13;

    private static final int DEEPEST = 16;

    private final DoubleBinaryOperator function;
    private final double centreX;
    private final double halfX;
    private final double centreY;
    private final double halfY;
    private final int depth;
    private final double[][] series;
    private final double[][] slopeSeries = new double[ORDER + 1][ORDER];
    private final boolean converged;
    private final boolean splitsX;
    private final Map<Boolean, ChebyshevTile> halves = new ConcurrentHashMap<>(2);

    /** From the rectangle's centre, and half of its width, along each variable. */
    ChebyshevTile(
            DoubleBinaryOperator function, double centreX, double halfX, double centreY, double halfY, int depth) {
        this.function = function;
        this.centreX = centreX;
        this.halfX = halfX;
        this.centreY = centreY;
        this.halfY = halfY;
        this.depth = depth;
        double[][] values = new double[ORDER][ORDER];
        for (int i = 0; i < ORDER; i++) {
            double x = centreX + halfX * Chebyshev.node(i);
            Arrays.setAll(values[i], j -> function.applyAsDouble(x, centreY + halfY * Chebyshev.node(j)));
        }
        series = Chebyshev.series(values);
        double tailX = 0;
        double tailY = 0;
        for (int k = 0; k < ORDER; k++) {
            tailX += abs(series[ORDER - 1][k]) + abs(series[ORDER - 2][k]);
            tailY += abs(series[k][ORDER - 1]) + abs(series[k][ORDER - 2]);
        }
        converged = depth == DEEPEST || max(tailX, tailY) <= TOLERANCE * abs(series[0][0]) + FLOOR;
        splitsX = tailX > tailY;
        for (int n = ORDER - 1; n >= 1; n--) {
            for (int k = 0; k < ORDER; k++) {
                slopeSeries[n - 1][k] = (slopeSeries[n + 1][k] + 2 * n * series[n][k] / halfX) / (n == 1 ? 2 : 1);
            }
        }
    }

    /** The part of this tile whose series holds at a point. */
    ChebyshevTile leaf(double x, double y) {
        if (converged) {
            return this;
        }
        return halves.computeIfAbsent(splitsX ? x >= centreX : y >= centreY, this::half)
                .leaf(x, y);
    }

    private ChebyshevTile half(boolean upper) {
        double side = upper ? 0.5 : -0.5;
        return splitsX
                ? new ChebyshevTile(function, centreX + side * halfX, halfX / 2, centreY, halfY, depth + 1)
                : new ChebyshevTile(function, centreX, halfX, centreY + side * halfY, halfY / 2, depth + 1);
    }

    double value(double x, double y) {
        return sum(series, x, y);
    }

    /** The derivative by x. */
    double slope(double x, double y) {
        return sum(slopeSeries, x, y);
    }

    private double sum(double[][] coefficients, double x, double y) {
        double[] alongX = Chebyshev.polynomials((x - centreX) / halfX);
        double[] alongY = Chebyshev.polynomials((y - centreY) / halfY);
        double sum = 0;
        for (int n = 0; n < ORDER; n++) {
            double row = 0;
            for (int k = 0; k < ORDER; k++) {
                row += coefficients[n][k] * alongY[k];
            }
            sum += row * alongX[n];
        }
        return sum;
    }
}
