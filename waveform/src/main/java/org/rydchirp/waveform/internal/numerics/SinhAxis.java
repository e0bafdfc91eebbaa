package org.rydchirp.waveform.internal.numerics;

import static java.lang.Math.abs;
import static java.lang.Math.sqrt;

import org.rydchirp.physics.internal.support.Each;

/**
 * Points on a line, counted from the one at 0, that lie evenly near 0 and spread out in proportion far from it.
 *
 * @param spacing between the points near 0
 * @param even the distance from 0 up to which they are about evenly spaced
 */
public record SinhAxis(double spacing, double even) {
    public double at(double index) {
        return even * Math.sinh(index * spacing / even);
    }

    /** The fractional index of a value. */
    public double place(double value) {
        double size = abs(value) / even;
        return Math.copySign(Math.log1p(size + size * size / (1 + sqrt(1 + size * size))), value) * even / spacing;
    }

    /** So many values from one to another, spaced as its points are. */
    public double[] spread(double from, double to, int count) {
        return Each.array(count, i -> at(place(from) + (place(to) - place(from)) * i / (count - 1)));
    }
}
