package org.rydchirp.physics.atom.internal.steady;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.complex.Complex;
import org.rydchirp.physics.internal.linalg.PlainComplex;

/**
 * ρ12 averaged over a normal distribution of velocities, by adaptive Gauss–Legendre quadrature. A resonance can be a
 * thousand times narrower than the distribution, but its pole is known, so panels are halved until each lies at least
 * its own length from every pole. The error of n points on such a panel falls as 3.7^(−2n).
 */
public final class DopplerAverage {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8);

    /** In standard deviations; the tails beyond hold 3e-12 of the atoms. */
    private static final double REACH = 7;

    private static final double NARROWEST = 1e-10;

    private final Pencil pencil;
    private final Complex[] poles;

    /** The pencil's parameter is the velocity in standard deviations. */
    public DopplerAverage(Pencil pencil) {
        this.pencil = pencil;
        poles = pencil.poles().stream().filter(pole -> pole.getImaginary() >= 0).toArray(Complex[]::new);
    }

    public PlainComplex mean() {
        return panel(0, REACH);
    }

    private PlainComplex panel(double centre, double half) {
        if (half > 1 || (half > NARROWEST && isNearPole(centre, 2 * half))) {
            return panel(centre - half / 2, half / 2).add(panel(centre + half / 2, half / 2));
        }
        PlainComplex sum = PlainComplex.ZERO;
        for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
            double velocity = centre + half * RULE.getPoint(i);
            double weight = half * RULE.getWeight(i) * exp(-velocity * velocity / 2) / sqrt(2 * PI);
            sum = sum.add(pencil.at(velocity).multiply(weight));
        }
        return sum;
    }

    private boolean isNearPole(double centre, double distance) {
        for (Complex pole : poles) {
            if (pow(pole.getReal() - centre, 2) + pow(pole.getImaginary(), 2) < distance * distance) {
                return true;
            }
        }
        return false;
    }
}
