package org.rydchirp.estimation.tones;

import static java.lang.Math.PI;
import static java.lang.Math.ceil;
import static java.lang.Math.exp;
import static java.lang.Math.round;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rydchirp.waveform.internal.fft.Spectrum;

/**
 * The spectrum at the points of a grid, from the bins of an oversampled FFT. The error is about 1e-11 of the largest
 * bin. Shared between threads.
 */
final class Interpolation {
    /** The kernel's tails are cut at exp(−DEPTH). */
    private static final double DEPTH = 8 * PI;

    private static final int MOST_KERNELS = 1 << 14;

    private final double binsPerPoint;

    /** The band in rad per bin that oversampling leaves empty. The wider it is, the faster the kernel may fall. */
    private final double taper;

    /** Bins on each side that a point is interpolated from. */
    private final int reach;

    /** By point. Points at the same fraction of a bin share one, and most grids have only a few fractions. */
    private final double[] @Nullable [] kernels;

    Interpolation(int points, double binsPerPoint, double oversampling) {
        this.binsPerPoint = binsPerPoint;
        taper = PI * (1 - 1 / oversampling);
        reach = (int) ceil(DEPTH / taper);
        kernels = new double[points][];
        Map<Long, double[]> byFraction = new HashMap<>();
        for (int point = 0; point < points && byFraction.size() < MOST_KERNELS; point++) {
            double fraction = fraction(point);
            kernels[point] = byFraction.computeIfAbsent(round(fraction * 1e11), key -> kernel(fraction));
        }
    }

    /** Writes one point's value to its place in {@code re} and {@code im}. */
    void evaluate(Spectrum bins, int point, double[] re, double[] im) {
        int below = binBelow(point);
        if (fraction(point) == 0) {
            re[point] = bins.re[below];
            im[point] = bins.im[below];
            return;
        }
        double[] stored = kernels[point];
        double[] kernel = stored != null ? stored : kernel(fraction(point));
        int first = below - reach + 1;
        double x = 0;
        double y = 0;
        if (first >= 0 && first + kernel.length <= bins.bins()) {
            // Even and odd taps have their own sums, which the processor works on side by side.
            double oddX = 0;
            double oddY = 0;
            for (int i = 0; i < kernel.length - 1; i += 2) {
                x += kernel[i] * bins.re[first + i];
                y += kernel[i] * bins.im[first + i];
                oddX += kernel[i + 1] * bins.re[first + i + 1];
                oddY += kernel[i + 1] * bins.im[first + i + 1];
            }
            x += oddX;
            y += oddY;
        } else {
            for (int i = 0; i < kernel.length; i++) {
                x += kernel[i] * bins.reAt(first + i);
                y += kernel[i] * bins.imAt(first + i);
            }
        }
        re[point] = x;
        im[point] = y;
    }

    private int binBelow(int point) {
        return (int) (point * binsPerPoint + 1e-11);
    }

    /** How far a point lies above {@link #binBelow}, in bins. */
    private double fraction(int point) {
        double fraction = point * binsPerPoint - binBelow(point);
        return fraction < 1e-11 ? 0 : fraction;
    }

    /** A sinc, tapered by a window whose own spectrum just fills the empty band. */
    private double[] kernel(double fraction) {
        double[] kernel = new double[2 * reach];
        for (int i = 0; i < kernel.length; i++) {
            double x = i - (reach - 1) - fraction;
            double sinc = x == 0 ? 1 : sin(PI * x) / (PI * x);
            kernel[i] = sinc * exp(taper * (sqrt(reach * reach - x * x) - reach));
        }
        return kernel;
    }
}
