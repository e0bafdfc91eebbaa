package org.rydchirp.physics.atom;

import static java.lang.Math.abs;
import static java.lang.Math.sqrt;

/** A complex number with the schoolbook arithmetic. Hipparchus guards against overflow and rounding, at five times the cost. */
record PlainComplex(double re, double im) {
    static final PlainComplex ZERO = new PlainComplex(0, 0);

    PlainComplex(double re) {
        this(re, 0);
    }

    PlainComplex add(PlainComplex other) {
        return new PlainComplex(re + other.re, im + other.im);
    }

    PlainComplex add(double other) {
        return new PlainComplex(re + other, im);
    }

    PlainComplex subtract(PlainComplex other) {
        return new PlainComplex(re - other.re, im - other.im);
    }

    PlainComplex multiply(PlainComplex other) {
        return new PlainComplex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    PlainComplex multiply(double other) {
        return new PlainComplex(re * other, im * other);
    }

    PlainComplex divide(PlainComplex other) {
        return multiply(other.conjugate()).multiply(1 / (other.re * other.re + other.im * other.im));
    }

    PlainComplex conjugate() {
        return new PlainComplex(re, -im);
    }

    double norm() {
        return sqrt(re * re + im * im);
    }

    /** Either of its square roots. */
    PlainComplex root() {
        double larger = sqrt((norm() + abs(re)) / 2);
        double smaller = larger == 0 ? 0 : im / (2 * larger);
        return re >= 0 ? new PlainComplex(larger, smaller) : new PlainComplex(smaller, larger);
    }
}
