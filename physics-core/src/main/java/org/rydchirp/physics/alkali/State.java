package org.rydchirp.physics.alkali;

import static java.lang.Math.abs;
import static java.lang.Math.expm1;
import static java.lang.Math.pow;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Require;

/** A fine-structure state of an alkali atom. {@link Species#state} makes one. */
public final class State {
    /** The highest principal quantum number that can be asked for. */
    public static final int HIGHEST_N = 150;

    /** A lifetime counts blackbody transitions to states up to so much higher in n. */
    private static final int REACH = 30;

    private static final Pattern NAME = Pattern.compile("(\\d{1,6})([A-Z])(?:(\\d{1,2})/2)?");

    private final Series series;
    private final int n;
    private final double energy;

    State(Series series, int n) {
        this.series = series;
        this.n = n;
        energy = series.energy(n);
    }

    static State parse(Species species, String name) {
        Matcher parts = NAME.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC)
                .replace('⁄', '/')
                .replaceAll("[\\s_{}()]", "")
                .toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "'" + name + "' is not a state. Write n, the letter of l, and j, as in 60D5/2.");
        }
        int l = Series.LETTERS.indexOf(parts.group(2));
        if (l < 0) {
            throw new IllegalArgumentException(
                    "'" + name
                            + "' is outside the method's range, which has quantum defects only for S, P, D, F and G states. Use one of those.");
        }
        double j = parts.group(3) != null ? Integer.parseInt(parts.group(3)) / 2.0 : l == 0 ? 0.5 : Double.NaN;
        return species.state(Integer.parseInt(parts.group(1)), l, j);
    }

    Series series() {
        return series;
    }

    /** The isotope. */
    public Species species() {
        return series.species();
    }

    /** The principal quantum number. */
    public int n() {
        return n;
    }

    /** The orbital quantum number. */
    public int l() {
        return series.l();
    }

    /** The electron's total angular momentum. */
    public double j() {
        return series.twiceJ() / 2.0;
    }

    /** Such as {@code 60D5/2}. */
    public String name() {
        return n + series.term();
    }

    /** The energy over ħ in rad/s, from the ionisation limit and so negative. It is good to about 2π·1 MHz from n = 25 up. */
    public double energy() {
        return energy;
    }

    /** Whether an electric dipole transition joins this state to another. */
    public boolean reaches(State other) {
        return species() == other.species() && series.reaches(other.series);
    }

    /**
     * The lifetime in s under blackbody radiation of a temperature in K: 1/τ = Σ (4/3)·(α·ω)³·D²·(n̄ + s)/(2j + 1) in atomic
     * units, where n̄ is the number of photons, and s is 1 for a state below and else 0. Ionisation and collisions are left
     * out. The two lowest P states have their measured lifetimes, and the ground state at 0 K an infinite one.
     */
    public double lifetime(double temperature) {
        Require.nonNegative("The blackbody temperature", temperature, "K");
        if (l() == Series.LETTERS.length() - 1) {
            throw new IllegalArgumentException("The lifetime of " + name()
                    + " is outside the method's range, since it needs H states. Use an S, P, D or F state.");
        }
        return species().table().find("lifetime", name()).orElseGet(() -> 1 / decayRate(temperature));
    }

    private double decayRate(double temperature) {
        RadialSolver solver = new RadialSolver(species());
        double[] own = solver.solve(this);
        double sum = series.reached()
                .flatMap(other ->
                        IntStream.rangeClosed(other.lowest().n, n + REACH).mapToObj(other::state))
                .filter(other -> other.energy != energy)
                .mapToDouble(other -> {
                    double frequency = abs(other.energy - energy);
                    double photons = temperature == 0
                            ? 0
                            : 1 / expm1(Constants.HBAR * frequency / (Constants.BOLTZMANN * temperature));
                    double dipole =
                            Transition.reducedDipole(this, other, () -> RadialSolver.overlap(own, solver.solve(other)));
                    double cubed = pow(Constants.FINE_STRUCTURE * frequency / Constants.HARTREE, 3);
                    return cubed * dipole * dipole * (photons + (other.energy < energy ? 1 : 0));
                })
                .sum();
        return Constants.HARTREE * 4 / 3 * sum / (series.twiceJ() + 1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof State that && n == that.n && series.equals(that.series);
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** Such as {@code Cs133 60D5/2}. */
    @Override
    public String toString() {
        return species() + " " + name();
    }
}
