package org.rydchirp.physics.atom.internal.steady;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.sqrt;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.linalg.PlainComplex;
import org.rydchirp.physics.internal.support.Each;

/** The Voigt profile as the mean of 1/(1 + λ·u) over a standard normal u: one resonance, averaged over a vapour. */
public final class VoigtMean {
    /** Terms of Weideman's series for the Faddeeva function (SIAM J. Numer. Anal. 31, 1497, 1994); its error is then 1e-14. */
    private static final int TERMS = 40;

    private static final double SCALE = sqrt(TERMS / sqrt(2));
    private static final double[] SERIES = Each.array(TERMS, i -> coefficient(i + 1));

    /** A difference quotient would lose its digits if its arguments were relatively closer than this. */
    private static final double CLOSE = 1e-5;

    private VoigtMean() {}

    private static double coefficient(int n) {
        IntToDoubleFunction term = k -> {
            double angle = k * PI / (2 * TERMS);
            double t = SCALE * Math.tan(angle / 2);
            return exp(-t * t) * (SCALE * SCALE + t * t) * cos(n * angle);
        };
        return IntStream.range(1 - 2 * TERMS, 2 * TERMS).mapToDouble(term).sum() / (4 * TERMS);
    }

    public static PlainComplex of(PlainComplex lambda) {
        if (lambda.norm() < 1e-5) {
            return lambda.multiply(lambda).add(1);
        }
        if (lambda.im() < 0) {
            return of(lambda.conjugate()).conjugate();
        }
        // With z = −1/(√2·λ) in the upper half-plane, the mean is −j·√π·z·w(z).
        PlainComplex jz = new PlainComplex(0, -1 / sqrt(2)).divide(lambda);
        PlainComplex inverse = new PlainComplex(1).divide(jz.multiply(-1).add(SCALE));
        PlainComplex ratio = jz.add(SCALE).multiply(inverse);
        double re = 0;
        double im = 0;
        for (int n = TERMS - 1; n >= 0; n--) {
            double next = re * ratio.re() - im * ratio.im() + SERIES[n];
            im = re * ratio.im() + im * ratio.re();
            re = next;
        }
        PlainComplex faddeeva = new PlainComplex(2 * re, 2 * im)
                .multiply(inverse)
                .add(1 / sqrt(PI))
                .multiply(inverse);
        return faddeeva.multiply(jz).multiply(-sqrt(PI));
    }

    /** The mean of −u/((1 + λ·u)·(1 + μ·u)), which is (ofLambda − ofMu)/(λ − μ), or its limit where λ nears μ. */
    public static PlainComplex ofPair(PlainComplex lambda, PlainComplex ofLambda, PlainComplex mu, PlainComplex ofMu) {
        PlainComplex gap = lambda.subtract(mu);
        double near = CLOSE * max(0.01, abs(lambda.re()) + abs(lambda.im()));
        boolean sameSide = lambda.im() * mu.im() > 0 || near < 0.1 * CLOSE;
        if (abs(gap.re()) + abs(gap.im()) > near || !sameSide) {
            return ofLambda.subtract(ofMu).divide(gap);
        }
        PlainComplex middle = lambda.add(mu).multiply(0.5);
        return of(middle.add(near)).subtract(of(middle.add(-near))).multiply(0.5 / near);
    }
}
