package org.rydchirp.physics.atom.internal.evolution;

import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import org.rydchirp.physics.internal.linalg.LaneLoops;

/**
 * The RF field's action over the time that one node stands for, taken as instantaneous (operator splitting). It rotates
 * levels 3 and 4, in the same way for every velocity. Not thread-safe.
 *
 * <p>Kicks at a step h make the light shift of a field detuned by Δ too small by |Ω|²·Δ·h²/48. Adding that back removes
 * the largest error of the splitting.
 */
final class RfKick {
    /** The parts of ρ that it mixes: (ρ13, ρ14), (ρ23, ρ24) and (ρ33, ρ44, ρ34), each real part before its imaginary. */
    static final int[][] GROUPS = {{2, 8, 3, 12}, {6, 9, 7, 13}, {10, 15, 11, 14}};

    /** The parts that it leaves alone. */
    static final int[] SPARED = {0, 1, 4, 5};

    /** The change of the rotation, in rad, over which a derivative is taken by central differences. */
    private static final double NUDGE = 1e-5;

    /** The 4 × 4 matrix of either of the first two groups, and then that of the third. */
    private final double[] matrices = new double[32];

    private final double[] other = new double[32];

    /** Sets its matrices to the kick of a node. */
    RfKick at(FieldSamples field, int node) {
        fill(field, node, 0, 0, matrices);
        return this;
    }

    /** Sets them to that kick's derivative by the real part of the node's Ω, or else by the imaginary part. */
    RfKick slope(FieldSamples field, int node, boolean real) {
        double nudge = NUDGE / max(1e-30, field.weight(node));
        fill(field, node, real ? nudge : 0, real ? 0 : nudge, matrices);
        fill(field, node, real ? -nudge : 0, real ? 0 : -nudge, other);
        for (int i = 0; i < matrices.length; i++) {
            matrices[i] = (matrices[i] - other[i]) / (2 * nudge);
        }
        return this;
    }

    private static void fill(FieldSamples field, int node, double moreRe, double moreIm, double[] into) {
        int before = max(0, node - 1);
        int after = min(field.steps().length - 1, node + 1);
        double turnRe = field.stepAfter(node) * field.re()[after] - field.steps()[node] * field.re()[before];
        double turnIm = field.stepAfter(node) * field.im()[after] - field.steps()[node] * field.im()[before];
        double weight = field.weight(node);
        // z is the missing light shift. A change of Ω moves the neighbours' as much as its own, hence the factors 2.
        double z = weight * ((field.re()[node] + 2 * moreRe) * turnIm - (field.im()[node] + 2 * moreIm) * turnRe) / 96;
        double x = weight * (field.re()[node] + moreRe) / 2;
        double y = weight * (field.im()[node] + moreIm) / 2;
        double angle = sqrt(x * x + y * y + z * z);
        double sinc = angle == 0 ? 1 : sin(angle) / angle;
        rotation(cos(angle), -z * sinc, y * sinc, -x * sinc, into);
    }

    /** ρ → U·ρ·U†, with U = [α β; −β* α*], α = a + jb and β = c + jd. */
    private static void rotation(double a, double b, double c, double d, double[] into) {
        row(into, 0, a, b, c, d);
        row(into, 1, -b, a, -d, c);
        row(into, 2, -c, d, a, -b);
        row(into, 3, -d, -c, b, a);
        double stay = a * a + b * b;
        double move = c * c + d * d;
        row(into, 4, stay, move, 2 * (a * c + b * d), 2 * (a * d - b * c));
        row(into, 5, move, stay, -2 * (a * c + b * d), -2 * (a * d - b * c));
        row(into, 6, b * d - a * c, a * c - b * d, a * a - b * b - c * c + d * d, -2 * (a * b + c * d));
        row(into, 7, -a * d - b * c, a * d + b * c, 2 * (a * b - c * d), a * a - b * b + c * c - d * d);
    }

    private static void row(double[] into, int row, double first, double second, double third, double fourth) {
        into[4 * row] = first;
        into[4 * row + 1] = second;
        into[4 * row + 2] = third;
        into[4 * row + 3] = fourth;
    }

    /** Writes the parts that it mixes, by its matrix or by the transpose. Each part is an array over velocity classes. */
    void apply(double[][] from, double[][] into, boolean transposed) {
        int along = transposed ? 4 : 1;
        for (int g = 0; g < GROUPS.length; g++) {
            int[] parts = GROUPS[g];
            for (int i = 0; i < 4; i++) {
                int first = (g == 2 ? 16 : 0) + (transposed ? i : 4 * i);
                LaneLoops.mix(
                        into[parts[i]],
                        matrices[first],
                        from[parts[0]],
                        matrices[first + along],
                        from[parts[1]],
                        matrices[first + 2 * along],
                        from[parts[2]],
                        matrices[first + 3 * along],
                        from[parts[3]]);
            }
        }
    }
}
