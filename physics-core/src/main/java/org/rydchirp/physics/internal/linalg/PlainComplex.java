package org.rydchirp.physics.internal.linalg;

import static java.lang.Math.abs;
import static java.lang.Math.sqrt;

/** A complex number with the schoolbook arithmetic. Hipparchus guards against overflow and rounding, at five times the cost. */
public record PlainComplex(double re, double im) {
    public static final PlainComplex ZERO = new PlainComplex(0, 0);

    public PlainComplex(double re) {
        this(re, 0);
    }

    public PlainComplex add(PlainComplex other) {
        return new PlainComplex(re + other.re, im + other.im);
    }

    public PlainComplex add(double other) {
        return new PlainComplex(re + other, im);
    }

    public PlainComplex subtract(PlainComplex other) {
        return new PlainComplex(re - other.re, im - other.im);
    }

    public PlainComplex multiply(PlainComplex other) {
        return new PlainComplex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public PlainComplex multiply(double other) {
        return new PlainComplex(re * other, im * other);
    }

    public PlainComplex divide(PlainComplex other) {
        return multiply(other.conjugate()).multiply(1 / (other.re * other.re + other.im * other.im));
    }

    public PlainComplex conjugate() {
        return new PlainComplex(re, -im);
    }

    public double norm() {
        return sqrt(re * re + im * im);
    }

    /** Either of its square roots. */
    PlainComplex root() {
        double larger = sqrt((norm() + abs(re)) / 2);
        double smaller = larger == 0 ? 0 : im / (2 * larger);
        return re >= 0 ? new PlainComplex(larger, smaller) : new PlainComplex(smaller, larger);
    }
}
