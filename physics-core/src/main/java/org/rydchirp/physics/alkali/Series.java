package org.rydchirp.physics.alkali;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.pow;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;

/** The states of one species that share l and j, and differ in n. */
record Series(Species species, int l, int twiceJ) {
    /** The letters of l. Quantum defects are known up to G. */
    static final String LETTERS = "SPDFG";

    /** The series with this l and j, which is NaN if it was not given. The n serves only to word an error. */
    static Series of(Species species, int l, double j, int n) {
        Require.check(
                l >= 0 && l < LETTERS.length(), "The orbital quantum number l", l, "", "from 0 to 4, which is S to G");
        if (j > 0 && (j == l - 0.5 || j == l + 0.5)) {
            return new Series(species, l, (int) (2 * j));
        }
        String name = n + LETTERS.substring(l, l + 1);
        String fault = Double.isNaN(j)
                ? "The state " + name + " needs its j"
                : "There is no state " + name + Numbers.brief(2 * j) + "/2, since j is l - 1/2 or l + 1/2";
        String lower = l == 0 ? "" : name + (2 * l - 1) + "/2 or ";
        throw new IllegalArgumentException(fault + ". Use " + lower + name + (2 * l + 1) + "/2.");
    }

    /** Such as D5/2. */
    String term() {
        return LETTERS.charAt(l) + String.valueOf(twiceJ) + "/2";
    }

    /** The selection rules of an electric dipole. */
    boolean reaches(Series other) {
        return abs(l - other.l) == 1 && abs(twiceJ - other.twiceJ) <= 2;
    }

    /** The series that an electric dipole reaches, in the order S1/2, P1/2, P3/2, D3/2 and so on. */
    Stream<Series> reached() {
        return IntStream.range(1, 2 * LETTERS.length())
                .mapToObj(i -> new Series(species, i / 2, i % 2 == 0 ? i - 1 : i))
                .filter(this::reaches);
    }

    /** The lowest state that has a measured energy. Shells of a lower n are filled by the core's electrons. */
    State lowest() {
        return state(IntStream.iterate(1, n -> n + 1)
                .filter(n -> measured(n).isPresent())
                .findFirst()
                .orElseThrow());
    }

    State state(int n) {
        return new State(this, n);
    }

    State checkedState(int n) {
        if (n < lowest().n()) {
            throw new IllegalArgumentException(
                    species + " has no state " + n + term() + ", since that series begins at n = " + lowest().n()
                            + ". The nearest is " + lowest().name() + ".");
        }
        if (n > State.HIGHEST_N) {
            throw new IllegalArgumentException(n + term() + " is outside the method's range, which ends at n = "
                    + State.HIGHEST_N + ". The nearest is " + State.HIGHEST_N + term() + ".");
        }
        return state(n);
    }

    private OptionalDouble measured(int n) {
        return species.table().find("level_energy", n + term());
    }

    /** In rad/s from the ionisation limit: as measured, or else −R/(n − δ)² with δ from the Rydberg–Ritz series. */
    double energy(int n) {
        ConstantTable table = species.table();
        OptionalDouble measured = measured(n);
        if (measured.isPresent()) {
            return 2 * PI * (measured.getAsDouble() - table.get("ionisation_energy"));
        }
        String term = term();
        double leading = table.get("delta0", term);
        double defect = leading;
        for (int order = 2; order <= 8; order += 2) {
            defect += table.find("delta" + order, term).orElse(0) / pow(n - leading, order);
        }
        return -2 * PI * table.get("rydberg_constant") / pow(n - defect, 2);
    }
}
