package org.rydchirp.physics.alkali;

import static java.lang.Math.PI;
import static java.lang.Math.log;
import static java.lang.Math.log10;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Lazy;
import org.rydchirp.physics.internal.support.Require;

/** An alkali isotope, with its states and its vapour. */
public enum Species {
    /** Caesium-133. */
    CS133("Cs133", "(133)?(cs|cae?sium|cesium)(133)?"),
    /** Rubidium-85. */
    RB85("Rb85", "85(rb|rubidium)|(rb|rubidium)85"),
    /** Rubidium-87. */
    RB87("Rb87", "87(rb|rubidium)|(rb|rubidium)87");

    private static final double ATMOSPHERE = 101_325;

    private final String symbol;
    private final String spellings;

    @SuppressWarnings("ImmutableEnumChecker") // read once, and never changed
    private final Supplier<ConstantTable> table;

    Species(String symbol, String spellings) {
        this.symbol = symbol;
        this.spellings = spellings;
        table = new Lazy<>(() -> new ConstantTable(symbol));
    }

    /** The species of a name such as {@code Cs}, {@code Rb87} or {@code 87Rb}, in any letter case. */
    public static Species parse(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s_-]", "");
        return Arrays.stream(values())
                .filter(species -> plain.matches(species.spellings))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        plain.matches("rb|rubidium")
                                ? "Rubidium has two isotopes. Choose the one that the probe is tuned to: Rb85 or Rb87."
                                : "There is no species '" + name + "'. Choose from Cs133, Rb85, Rb87."));
    }

    ConstantTable table() {
        return table.get();
    }

    /** Every constant that its values are worked out from, with its source. */
    public List<AtomicConstant> constants() {
        return table().all();
    }

    /** The atom's mass in kg. */
    public double mass() {
        return table().get("mass") * Constants.ATOMIC_MASS;
    }

    /** Its share of the natural element's atoms. */
    public double abundance() {
        return table().get("abundance");
    }

    /** The state with these quantum numbers, for l from 0 to 4 and n up to {@value State#HIGHEST_N}. */
    public State state(int n, int l, double j) {
        return Series.of(this, l, j, n).checkedState(n);
    }

    /** The state of a name such as {@code 60D5/2}. An S state needs no j. */
    public State state(String name) {
        return State.parse(this, name);
    }

    /** The ground state. */
    public State ground() {
        return new Series(this, 0, 1).lowest();
    }

    /** The D2 line, from the ground state to the lowest P3/2 state. */
    public Transition d2Line() {
        return Transition.between(ground(), new Series(this, 1, 3).lowest());
    }

    /** The pressure in Pa of the element's saturated vapour at 200 to 550 K, good to about 5 % from 298 K up. */
    public double vapourPressure(double temperature) {
        boolean valid = temperature >= 200 && temperature <= 550;
        Require.check(valid, "The cell's temperature", temperature, "K", "from 200 to 550 K");
        String phase = temperature < table().get("melting_point") ? "solid" : "liquid";
        double exponent = table().get("vapour_a", phase)
                + table().get("vapour_b", phase) / temperature
                + table().get("vapour_c", phase) * log10(temperature);
        return ATMOSPHERE * pow(10, exponent);
    }

    /** Its atoms per m³ in a cell of the natural element at a temperature in K. For a cell of this isotope alone, divide by {@link #abundance}. */
    public double density(double temperature) {
        return abundance() * vapourPressure(temperature) / (Constants.BOLTZMANN * temperature);
    }

    /**
     * The rate in 1/s at which atoms at a temperature in K leave a beam whose 1/e² radius is {@code waist}, in m: their mean
     * speed over the beam's full width at half maximum. Other conventions differ by a factor of about 2.
     */
    public double transitRate(double temperature, double waist) {
        double meanSpeed = sqrt(
                8 * Constants.BOLTZMANN * Require.nonNegative("The temperature", temperature, "K") / (PI * mass()));
        return meanSpeed / (Require.positive("The waist", waist, "m") * sqrt(2 * log(2)));
    }

    /** Such as {@code Rb87}. */
    @Override
    public String toString() {
        return symbol;
    }
}
