package org.rydchirp.waveform.internal.numerics;

import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rydchirp.waveform.internal.fft.Kernels;

/**
 * The directions of one whitened trace along which spurs lie. Their sizes are unknown, so they are fitted by weighted least
 * squares and taken out. Immutable.
 */
public final class Spurs {
    public static final Spurs NONE = new Spurs(List.of());

    /** A shape with less than this share of the energy that it was expected to have is no new direction. */
    private static final double NEGLIGIBLE = 1e-12;

    /** Taking a direction out costs an echo all of its part along it. So one stays in if the spur adds less than this share to the noise there. */
    private static final double HARMLESS = 0.1;

    private final List<Direction> directions;

    /** A shape b, and W·b for the weights W of the samples, scaled so that bᵀ·W·b = 1. */
    public static final class Direction {
        public final double[] shape;
        private final double[] weighted;

        private Direction(double[] shape, double[] weighted) {
            this.shape = shape;
            this.weighted = weighted;
        }
    }

    private Spurs(List<Direction> directions) {
        this.directions = directions;
    }

    /** A copy with one more spur of an amplitude in V. Its two parts are given per volt, in noise whose density at its beat is 1/q² at each sample. */
    public Spurs with(double amplitude, double[] cosine, double[] sine, double[] q) {
        double energy = Kernels.dot(cosine, weighted(cosine, q)) + Kernels.dot(sine, weighted(sine, q));
        Spurs more = this;
        for (double[] part : List.of(cosine, sine)) {
            double[] shape = part.clone();
            more.remove(shape);
            double left = Kernels.dot(shape, weighted(shape, q));
            // A spur at Nyquist has only one part, and a second spur at the same beat has none of its own.
            if (left > NEGLIGIBLE * energy && left * amplitude * amplitude / 2 > HARMLESS) {
                Arrays.setAll(shape, s -> shape[s] / sqrt(left));
                Direction direction = new Direction(shape, weighted(shape, q));
                more = new Spurs(Stream.concat(more.directions.stream(), Stream.of(direction))
                        .toList());
            }
        }
        return more;
    }

    private static double[] weighted(double[] shape, double[] q) {
        double[] weighted = new double[shape.length];
        Arrays.setAll(weighted, s -> shape[s] * q[s] * q[s]);
        return weighted;
    }

    /** They are orthonormal under their weights. Their arrays must not be changed. */
    public List<Direction> directions() {
        return directions;
    }

    /** Takes them out of a trace, in place. */
    public void remove(double[] trace) {
        for (Direction direction : directions) {
            Kernels.add(-Kernels.dot(direction.weighted, trace), direction.shape, trace);
        }
    }
}
