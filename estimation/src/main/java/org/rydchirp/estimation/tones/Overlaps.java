package org.rydchirp.estimation.tones;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sin;

import org.rydchirp.physics.internal.support.Each;

/**
 * The inner product of two of the dictionary's unit tones, its atoms, that lie θ rad per sample apart. With time
 * centred it is the real Dirichlet kernel D(θ) = sin(Sθ/2)/(S·sin(θ/2)), for S samples. Shared between threads.
 */
final class Overlaps {
    private static final int MOST_STORED = 1 << 17;

    private final Grid grid;
    private final double binAngle;
    private final double[] byPoints;
    private final double[] ceilingByBlocks;

    // sin and cos of θ/2 and Sθ/2 at each bin, which give D by the angle-difference identity
    private final double[] slowSin;
    private final double[] slowCos;
    private final double[] fastSin;
    private final double[] fastCos;

    Overlaps(Grid grid) {
        this.grid = grid;
        binAngle = 2 * PI / grid.size;
        byPoints = Each.array(min(grid.points, MOST_STORED), distance -> at(distance * grid.angle));
        ceilingByBlocks = Each.array(2 * grid.blocks - 1, index -> {
            int distance = abs(index - (grid.blocks - 1));
            double nearest = max(0, (distance - 1) * Grid.BLOCK) * binAngle;
            return min(1, 1 / (grid.samples * sin(nearest / 2)));
        });
        slowSin = Each.array(grid.bins, bin -> sin(bin * binAngle / 2));
        slowCos = Each.array(grid.bins, bin -> cos(bin * binAngle / 2));
        fastSin = Each.array(grid.bins, bin -> sin(bin * binAngle / 2 * grid.samples));
        fastCos = Each.array(grid.bins, bin -> cos(bin * binAngle / 2 * grid.samples));
    }

    private double at(double angle) {
        return abs(angle) < 1e-14 ? 1 : sin(grid.samples * angle / 2) / (grid.samples * sin(angle / 2));
    }

    /** The overlaps of one point's atom. */
    final class Row {
        private final int point;
        private final int nearestBin;
        private final double atNearestBin;
        private final double scaledSlowSin;
        private final double scaledSlowCos;
        private final double ownFastSin;
        private final double ownFastCos;

        Row(int point) {
            this.point = point;
            double half = point * grid.angle / 2;
            nearestBin = grid.nearestBin(point);
            atNearestBin = at(nearestBin * binAngle - 2 * half);
            scaledSlowSin = grid.samples * sin(half);
            scaledSlowCos = grid.samples * cos(half);
            ownFastSin = sin(grid.samples * half);
            ownFastCos = cos(grid.samples * half);
        }

        double withPoint(int other) {
            int distance = abs(point - other);
            return distance < byPoints.length ? byPoints[distance] : at(distance * grid.angle);
        }

        double withBin(int bin) {
            // At the nearest bin the quotient is 0/0, or nearly.
            return bin == nearestBin
                    ? atNearestBin
                    : (fastSin[bin] * ownFastCos - fastCos[bin] * ownFastSin)
                            / (slowSin[bin] * scaledSlowCos - slowCos[bin] * scaledSlowSin);
        }

        /** Adds, for each block, a factor times an upper limit on |D| there, from |D(θ)| ≤ 1/(S·sin(θ/2)). */
        void addCeilings(double factor, double[] into) {
            int first = into.length - 1 - nearestBin / Grid.BLOCK;
            double[] ceilings = ceilingByBlocks;
            for (int block = 0; block < into.length; block++) {
                into[block] += factor * ceilings[first + block];
            }
        }
    }
}
