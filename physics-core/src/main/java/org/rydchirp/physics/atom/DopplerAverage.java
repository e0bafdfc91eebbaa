package org.rydchirp.physics.atom;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.complex.Complex;

/**
 * ρ12 averaged over a normal distribution of velocities. Resonances can be a thousand times narrower than that, but their
 * places are known, so panels are halved until each lies at least its own length from every pole. Gauss's rule on such a
 * panel converges as 3.7^(−2n).
 */
final class DopplerAverage {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8);

    /** In standard deviations; the tails beyond hold 3e-12 of the atoms. */
    private static final double REACH = 7;

    private static final double NARROWEST = 1e-10;

    private final Pencil pencil;
    private final Complex[] poles;
    private double re;
    private double im;

    private DopplerAverage(Pencil pencil) {
        this.pencil = pencil;
        poles = pencil.poles().stream().filter(pole -> pole.getImaginary() >= 0).toArray(Complex[]::new);
    }

    /** The pencil's parameter is the velocity in standard deviations. */
    static Coherence of(Pencil pencil) {
        DopplerAverage average = new DopplerAverage(pencil);
        average.panel(0, REACH);
        return new Coherence(average.re, average.im);
    }

    private void panel(double centre, double half) {
        if (half > 1 || (half > NARROWEST && isNearPole(centre, 2 * half))) {
            panel(centre - half / 2, half / 2);
            panel(centre + half / 2, half / 2);
            return;
        }
        for (int i = 0; i < RULE.getNumberOfPoints(); i++) {
            double velocity = centre + half * RULE.getPoint(i);
            double weight = half * RULE.getWeight(i) * exp(-velocity * velocity / 2) / sqrt(2 * PI);
            Coherence value = pencil.at(velocity);
            re += weight * value.re();
            im += weight * value.im();
        }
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
