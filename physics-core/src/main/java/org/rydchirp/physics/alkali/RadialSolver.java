package org.rydchirp.physics.alkali;

import static java.lang.Math.cbrt;
import static java.lang.Math.exp;
import static java.lang.Math.expm1;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.rydchirp.physics.internal.support.Constants;

/**
 * Radial wavefunctions of the valence electron, in atomic units. With x = √r and y = r·R/√x, the radial equation is
 * y″ = g·y, where g = 8μ·r·(V − E) + (4l(l + 1) + 3/4)/r. Numerov's rule integrates it inward at the state's known energy.
 *
 * <p>A solver keeps the potentials that it has tabulated, so each thread needs its own.
 */
final class RadialSolver {
    /** In x. Halving it changes a Rydberg dipole by less than 1e-5. */
    private static final double STEP = 0.01;

    private final ConstantTable table;
    private final double reducedMass;

    /** Every grid starts at the core's edge, so that all states share their points. */
    private final double innermost;

    private final Map<Series, double[]> potentials = new HashMap<>();

    RadialSolver(Species species) {
        table = species.table();
        reducedMass = 1 - Constants.ELECTRON_MASS / species.mass();
        innermost = sqrt(cbrt(table.get("alpha_c")));
    }

    /** x²·y at each grid point, scaled so that the {@link #overlap} of two states is ∫ R₁·R₂·r³ dr. */
    double[] solve(State state) {
        int points = points(state.n());
        double[] potential = potential(state.series(), points);
        double energyTerm = 8 * reducedMass * state.energy() / Constants.HARTREE;
        double[] wave = new double[points];
        // Numerov's rule for z = (1 − h²·g/12)·y is z(i − 1) = 2·z(i) − z(i + 1) + h²·g·y.
        double outer = 0;
        double z = 1e-30;
        double norm = 0;
        for (int i = points - 2; i >= 0; i--) {
            double r = radius(i);
            double curvature = STEP * STEP * (potential[i] - energyTerm * r);
            double perZ = 1 / (1 - curvature / 12);
            double y = z * perZ;
            wave[i] = r * y;
            norm += (i == 0 ? 1 : 2) * STEP * r * y * y;
            double inner = (2 + curvature * perZ) * z - outer;
            outer = z;
            z = inner;
        }
        double scale = sqrt(2 * STEP / norm);
        for (int i = 0; i < points; i++) {
            wave[i] *= scale;
        }
        return wave;
    }

    /** The radial element in Bohr radii, by the trapezoid rule. */
    static double overlap(double[] first, double[] second) {
        double sum = -first[0] * second[0] / 2;
        for (int i = min(first.length, second.length) - 1; i >= 0; i--) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    /** The grid ends at r = 2n(n + 15), far beyond the outer turning point. */
    private int points(int n) {
        return (int) ((sqrt(2.0 * n * (n + 15)) - innermost) / STEP) + 1;
    }

    private double radius(int point) {
        double x = innermost + point * STEP;
        return x * x;
    }

    /** The part of g that does not depend on the energy, at so many points or more. */
    private double[] potential(Series series, int points) {
        double[] known = potentials.getOrDefault(series, new double[0]);
        if (known.length >= points) {
            return known;
        }
        double[] longer = Arrays.copyOf(known, 3 * points / 2);
        DoubleUnaryOperator core = core(series.l());
        int l = series.l();
        double j = series.twiceJ() / 2.0;
        double spinOrbit = pow(Constants.FINE_STRUCTURE, 2) * (j * (j + 1) - l * (l + 1) - 0.75) / 4;
        for (int i = known.length; i < longer.length; i++) {
            double r = radius(i);
            longer[i] = 8 * reducedMass * r * (core.applyAsDouble(r) + spinOrbit / (r * r * r))
                    + (4 * l * (l + 1) + 0.75) / r;
        }
        potentials.put(series, longer);
        return longer;
    }

    /** The screened and polarised core of Marinescu, Sadeghpour and Dalgarno (1994). G states stay outside it. */
    private DoubleUnaryOperator core(int l) {
        String letter = Series.LETTERS.substring(l, l + 1);
        if (table.find("r_c", letter).isEmpty()) {
            return r -> -1 / r;
        }
        double[] a = {table.get("a1", letter), table.get("a2", letter), table.get("a3", letter), table.get("a4", letter)
        };
        double charge = table.get("nuclear_charge");
        double polarisability = table.get("alpha_c");
        double cutoff = table.get("r_c", letter);
        return r -> {
            // Beyond 100 Bohr radii each exponential is below the rounding error.
            boolean near = r < 100;
            double screened = 1 + (near ? (charge - 1) * exp(-a[0] * r) - r * (a[2] + a[3] * r) * exp(-a[1] * r) : 0);
            return -screened / r - polarisability * (near ? -expm1(-pow(r / cutoff, 6)) : 1) / (2 * r * r * r * r);
        };
    }
}
