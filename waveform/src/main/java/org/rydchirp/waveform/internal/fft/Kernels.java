package org.rydchirp.waveform.internal.fft;

/** The loops over a trace's samples that simulators, bounds and estimators share. Each adds in a fixed order, so its bits never differ. */
public final class Kernels {
    private Kernels() {}

    /** Σ a·b, in four partial sums, which the processor works on side by side. */
    public static double dot(double[] a, double[] b) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int s = 0;
        for (; s + 3 < a.length; s += 4) {
            first += a[s] * b[s];
            second += a[s + 1] * b[s + 1];
            third += a[s + 2] * b[s + 2];
            fourth += a[s + 3] * b[s + 3];
        }
        for (; s < a.length; s++) {
            first += a[s] * b[s];
        }
        return first + second + third + fourth;
    }

    /** Overwrites {@code into} with a·b. It may be one of the two. */
    public static void multiply(double[] a, double[] b, double[] into) {
        for (int s = 0; s < into.length; s++) {
            into[s] = a[s] * b[s];
        }
    }

    /** Adds factor·x to {@code into}. */
    public static void add(double factor, double[] x, double[] into) {
        for (int s = 0; s < into.length; s++) {
            into[s] += factor * x[s];
        }
    }

    public static double mean(double[] trace) {
        double sum = 0;
        for (double value : trace) {
            sum += value;
        }
        return sum / trace.length;
    }

    public static void removeMean(double[] trace) {
        double mean = mean(trace);
        for (int s = 0; s < trace.length; s++) {
            trace[s] -= mean;
        }
    }
}
