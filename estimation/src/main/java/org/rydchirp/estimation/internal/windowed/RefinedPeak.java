package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.rydchirp.bounds.internal.fisher.Information;
import org.rydchirp.estimation.internal.windowed.PeakShapes.Shape;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.sensing.Setup;

/** A peak of the summed map, moved to its exact top. */
final class RefinedPeak {
    private static final int MOST_STEPS = 8;

    /** Windowed noise makes the misfit of a pure tone's shape scatter up to about this multiple of the floor. */
    private static final double CHANCE_MISFIT = 4;

    /** In s and in rad/s. */
    final double delay;

    final double doppler;
    final List<Shape> shapes;
    private final WindowedBurst burst;

    /** Each rate's weight, which is low if a stronger echo has its tone at the same beat. */
    private final double[] weights;

    private final double[] powers;

    private RefinedPeak(WindowedBurst burst, double[] weights, double delay, double doppler) {
        this.burst = burst;
        this.weights = weights;
        this.delay = delay;
        this.doppler = doppler;
        shapes = Each.list(weights.length, r -> burst.shapes.at(burst.maps.get(r), delay, doppler));
        powers = Each.array(weights.length, r -> shapes.get(r).power());
    }

    /** Gauss–Newton steps, with the curvature that the window gives a tone. */
    static RefinedPeak near(WindowedBurst burst, double[] weights, double delay, double doppler) {
        RefinedPeak peak = new RefinedPeak(burst, weights, delay, doppler);
        for (int tries = 0; tries < MOST_STEPS; tries++) {
            double[] gradient = new double[2];
            for (int r = 0; r < weights.length; r++) {
                RateMap map = burst.maps.get(r);
                Shape shape = peak.shapes.get(r);
                gradient[0] += weights[r] * shape.fastSlope() * map.fastPerDelay;
                gradient[1] +=
                        weights[r] * (shape.fastSlope() * map.fastPerDoppler + shape.slowSlope() * map.slowPerDoppler);
            }
            gradient[1] = KnownVelocity.of(burst.setup) ? 0 : gradient[1];
            double[] step = Information.step(peak.curvature(), gradient, 0);
            // No step goes further than 0.4 of a cell, in any map and along either axis.
            double cells = 0;
            for (RateMap map : burst.maps) {
                cells = max(cells, abs(map.fastTurn(step[0], step[1])) * map.fast.length / (2 * PI));
                cells = max(cells, abs(map.slowPerDoppler * step[1]) * map.slow.length / (2 * PI));
            }
            double scale = min(1, 0.4 / cells);
            RefinedPeak moved = cells < 1e-4
                    ? peak
                    : new RefinedPeak(burst, weights, peak.delay + scale * step[0], peak.doppler + scale * step[1]);
            if (!(Kernels.dot(weights, moved.powers) > Kernels.dot(weights, peak.powers))) {
                break;
            }
            peak = moved;
        }
        return peak;
    }

    /** Summed over the rates. */
    double power() {
        return Arrays.stream(powers).sum();
    }

    private double[][] curvature() {
        return burst.slopeProducts(
                r -> weights[r] * powers[r] * burst.maps.get(r).fast.spread,
                r -> weights[r] * powers[r] * burst.maps.get(r).slow.spread);
    }

    /** The misfit of one rate's shape along an axis, beyond what noise explains, as a power. */
    static double excess(double misfit, double floor) {
        return max(0, misfit - CHANCE_MISFIT * floor);
    }

    /** Whether it departs from a pure tone in slow time by far more than noise, and by over 0.3 % of its power. */
    boolean isUnsteady(double[] floors) {
        return Each.sum(floors.length, r -> excess(shapes.get(r).slowMisfit(), 3 * floors[r])) > 0.003 * power();
    }

    /**
     * As a target, whose covariance is C⁻¹·S·C⁻¹ for the curvature C and the covariance S of the slopes. Noise averages
     * out over the lanes, but the misfit of a distorted peak does not, so that counts in full.
     */
    Estimate estimate(double[] floors) {
        IntToDoubleFunction noise = r -> floors[r] / burst.lanes
                + excess(max(shapes.get(r).fastMisfit(), shapes.get(r).slowMisfit()), floors[r])
                + (1 / weights[r] - 1) * powers[r] / 4;
        IntToDoubleFunction scatter = r -> pow(weights[r], 2) * powers[r] * noise.applyAsDouble(r) / 2;
        double[][] slopes = burst.slopeProducts(
                r -> scatter.applyAsDouble(r) * burst.maps.get(r).fast.noiseSpread,
                r -> scatter.applyAsDouble(r) * burst.maps.get(r).slow.noiseSpread);
        double power = power();
        double floor = Arrays.stream(floors).sum();
        // Noise adds to the power, and so to the curvature.
        double widening = power / max(power - floor, power / 3);
        double[] sd = new double[2];
        for (int i = 0; i < 2; i++) {
            double[] u = Information.step(curvature(), i == 0 ? new double[] {1, 0} : new double[] {0, 1}, 0);
            sd[i] = widening
                    * sqrt(u[0] * u[0] * slopes[0][0] + 2 * u[0] * u[1] * slopes[0][1] + u[1] * u[1] * slopes[1][1]);
        }
        Setup setup = burst.setup;
        double variance = setup.noise().isKnown() ? 1 : floor / burst.noiseGain;
        double gain = shapes.stream().mapToDouble(Shape::gain).sum();
        return Estimate.of(setup.rangeOf(delay), setup.velocityOf(doppler))
                .withSd(sd[0] * Constants.SPEED_OF_LIGHT / 2, KnownVelocity.of(setup) ? 0 : setup.velocityOf(sd[1]))
                .withSnr(10 * log10((power - floor) / gain / variance));
    }
}
