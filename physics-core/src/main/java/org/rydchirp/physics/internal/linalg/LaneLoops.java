package org.rydchirp.physics.internal.linalg;

import java.util.Arrays;

/**
 * Loops over arrays with one entry, or lane, for each velocity class. The JIT compiler turns a loop into vector
 * instructions only if its body is about this small and all its arrays have the same index.
 */
public final class LaneLoops {
    private LaneLoops() {}

    public static void mix(
            double[] into, double a, double[] w, double b, double[] x, double c, double[] y, double d, double[] z) {
        for (int i = 0; i < into.length; i++) {
            into[i] = (a * w[i] + b * x[i]) + (c * y[i] + d * z[i]);
        }
    }

    /** Writes Σ factors[k]·state[parts[k]], lane by lane. */
    public static void products(double[] into, double[][] factors, double[][] state, int[] parts) {
        int k = 0;
        for (; k + 3 <= parts.length; k += 3) {
            double[] x = state[parts[k]];
            double[] y = state[parts[k + 1]];
            double[] z = state[parts[k + 2]];
            if (k == 0) {
                set(into, factors[0], x, factors[1], y, factors[2], z);
            } else {
                add(into, factors[k], x, factors[k + 1], y, factors[k + 2], z);
            }
        }
        if (k == 0) {
            Arrays.fill(into, 0);
        }
        for (; k < parts.length; k++) {
            add(into, factors[k], state[parts[k]]);
        }
    }

    private static void set(double[] into, double[] a, double[] x, double[] b, double[] y, double[] c, double[] z) {
        for (int i = 0; i < into.length; i++) {
            into[i] = a[i] * x[i] + b[i] * y[i] + c[i] * z[i];
        }
    }

    private static void add(double[] into, double[] a, double[] x, double[] b, double[] y, double[] c, double[] z) {
        for (int i = 0; i < into.length; i++) {
            into[i] += a[i] * x[i] + b[i] * y[i] + c[i] * z[i];
        }
    }

    private static void add(double[] into, double[] a, double[] x) {
        for (int i = 0; i < into.length; i++) {
            into[i] += a[i] * x[i];
        }
    }

    /** The sum of the lanes, in four partial sums, which the processor works on side by side. */
    public static double sum(double[] lanes) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < lanes.length; i += 4) {
            first += lanes[i];
            second += lanes[i + 1];
            third += lanes[i + 2];
            fourth += lanes[i + 3];
        }
        for (; i < lanes.length; i++) {
            first += lanes[i];
        }
        return first + second + third + fourth;
    }
}
