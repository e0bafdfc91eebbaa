package org.rydchirp.waveform.afdm;

import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.round;
import static java.lang.Math.sqrt;

import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.complex.Complex;
import org.rydchirp.physics.internal.support.Require;

/** A square, Gray-coded constellation of unit mean power. The upper half of a label's bits sets the real part. Immutable. */
public final class Qam {
    private final int side;
    private final double unit;

    private Qam(int side) {
        this.side = side;
        unit = sqrt(1.5 / (side * side - 1));
    }

    /** The constellation of 4, 16, 64 or more points. */
    public static Qam of(int order) {
        int side = (int) sqrt(order);
        Require.check(
                order >= 4 && side * side == order && Integer.bitCount(order) == 1,
                "The order",
                order,
                "",
                "a power of 4");
        return new Qam(side);
    }

    /** The number of points. */
    public int order() {
        return side * side;
    }

    /** The point of a label from 0 to the order less 1. */
    public Complex symbol(int label) {
        Objects.checkIndex(label, order());
        return new Complex(level(label / side), level(label % side));
    }

    /** The label of the point nearest to a value. */
    public int nearest(Complex value) {
        return bits(value.getReal()) * side + bits(value.getImaginary());
    }

    /** So many points, drawn uniformly. */
    public Complex[] random(int count, UniformRandomProvider random) {
        return IntStream.range(0, count)
                .mapToObj(i -> symbol(random.nextInt(order())))
                .toArray(Complex[]::new);
    }

    private double level(int gray) {
        int index = 0;
        for (int rest = gray; rest > 0; rest >>= 1) {
            index ^= rest;
        }
        return (2 * index - (side - 1)) * unit;
    }

    private int bits(double level) {
        int index = (int) max(0, min(side - 1, round((level / unit + side - 1) / 2)));
        return index ^ (index >> 1);
    }
}
