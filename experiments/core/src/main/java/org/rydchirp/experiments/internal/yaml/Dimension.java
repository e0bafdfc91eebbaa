package org.rydchirp.experiments.internal.yaml;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Numbers;

/** The units that a kind of quantity may be written in. A bare number has the dimension's own {@link #unit}. */
public final class Dimension {
    private static final Map<String, Integer> PREFIXES =
            Map.of("p", -12, "n", -9, "u", -6, "m", -3, "c", -2, "", 0, "k", 3, "M", 6, "G", 9, "T", 12);
    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,4})?)\\s*(.*)");
    private static final List<Dimension> KNOWN = new ArrayList<>();

    public static final Dimension NUMBER = known("number", "").or("%", 0.01);
    public static final Dimension DECIBEL = known("decibel", "dB");
    public static final Dimension FREQUENCY =
            known("frequency", "Hz", "GHz", "MHz", "kHz").prefixed("Hz", 1).prefixed("rad/s", 1 / (2 * PI));
    public static final Dimension TIME =
            known("time", "s", "ms", "us", "ns").prefixed("s", 1).prefixed("sec", 1);
    public static final Dimension LENGTH = known("length", "m", "nm").prefixed("m", 1);
    public static final Dimension VELOCITY = known("velocity", "m/s")
            .prefixed("m/s", 1)
            .or("km/h", BigDecimal.TEN.divide(new BigDecimal(36), MathContext.DECIMAL128))
            .or("mph", 0.44704);
    public static final Dimension VOLTAGE = known("voltage", "V").prefixed("V", 1);
    public static final Dimension CURRENT = known("current", "A").prefixed("A", 1);
    public static final Dimension POWER = known("power", "W", "mW", "uW", "nW").prefixed("W", 1);
    public static final Dimension RESISTANCE =
            known("resistance", "ohm").prefixed("ohm", 1).prefixed("Ω", 1);
    public static final Dimension TEMPERATURE =
            known("temperature", "K").prefixed("K", 1).or("°C", 1).or("degC", 1).or("C", 1);
    public static final Dimension ANGLE =
            known("angle", "rad").prefixed("rad", 1).prefixed("deg", PI / 180).or("°", PI / 180);
    public static final Dimension DIPOLE = known("dipole", "C m", "ea0")
            .or("ea0", Constants.ATOMIC_DIPOLE)
            .or("qa0", Constants.ATOMIC_DIPOLE)
            .or("D", 1e-21 / Constants.SPEED_OF_LIGHT);
    public static final Dimension DENSITY = known("density", "/m^3")
            .or("m-3", 1)
            .or("perm3", 1)
            .or("/cm3", 1e6)
            .or("cm-3", 1e6)
            .or("percm3", 1e6);
    public static final Dimension FIELD =
            known("field", "V/m").prefixed("V/m", 1).prefixed("V/cm", 100);
    public static final Dimension NOISE = known("noise", "V/sqrt(Hz)")
            .prefixed("V/sqrt(Hz)", 1)
            .prefixed("V/√Hz", 1)
            .prefixed("V/rtHz", 1);

    /** A sweep of f Hz/s is the rate π·f. */
    public static final Dimension RATE = known("rate", "rad/s^2")
            .prefixed("rad/s2", 1)
            .prefixed("Hz/s", PI)
            .prefixed("Hz/ms", PI * 1e3)
            .prefixed("Hz/us", PI * 1e6)
            .prefixed("Hz/ns", PI * 1e9);

    public final String unit;
    public final String name;

    /** The units in which a value is written if it then lies from 1 to 1000. */
    private final List<String> friendly;

    /** What 1 of each spelling is in {@link #unit}. It is filled when the dimension is made. */
    private final Map<String, BigDecimal> factors = new HashMap<>();

    private Dimension(String name, String unit, String... friendly) {
        this.name = name;
        this.unit = unit;
        this.friendly = List.of(friendly);
        factors.put("", BigDecimal.ONE);
        factors.put(normal(unit), BigDecimal.ONE);
    }

    private static Dimension known(String name, String unit, String... friendly) {
        KNOWN.add(new Dimension(name, unit, friendly));
        return KNOWN.get(KNOWN.size() - 1);
    }

    private Dimension or(String spelling, double factor) {
        return or(spelling, BigDecimal.valueOf(factor));
    }

    private Dimension or(String spelling, BigDecimal factor) {
        factors.put(spelling, factor);
        return this;
    }

    private Dimension prefixed(String spelling, double factor) {
        PREFIXES.forEach((prefix, exponent) ->
                or(prefix + spelling, BigDecimal.valueOf(factor).scaleByPowerOfTen(exponent)));
        return this;
    }

    /** Those that the built-in keys have. */
    public static List<Dimension> known() {
        return Collections.unmodifiableList(KNOWN);
    }

    /**
     * The dimension whose values are in any given unit. A unit that is known, such as {@code deg}, also takes the others of
     * its kind, such as {@code rad}. Any other takes prefixes.
     */
    public static Dimension of(String unit) {
        for (Dimension known : KNOWN) {
            if (known.unit.equals(unit)) {
                return known;
            }
            BigDecimal own = known.factors.get(normal(unit));
            // Degrees Celsius are no multiple of kelvins.
            if (own != null && known != TEMPERATURE) {
                Dimension scaled = new Dimension(known.name, unit);
                known.factors.forEach((spelling, factor) ->
                        scaled.factors.putIfAbsent(spelling, factor.divide(own, MathContext.DECIMAL128)));
                return scaled;
            }
        }
        Dimension other = new Dimension("this quantity", unit);
        // A prefix is raised to the power of its own symbol: 1 cm^2 is 1e-4 m^2.
        Matcher first = Pattern.compile("(?!dB)\\p{L}+(-?\\d)?").matcher(normal(unit));
        if (first.lookingAt()) {
            int power = first.group(1) == null ? 1 : Integer.parseInt(first.group(1));
            PREFIXES.forEach((prefix, exponent) ->
                    other.or(prefix + normal(unit), BigDecimal.ONE.scaleByPowerOfTen(power * exponent)));
        }
        return other;
    }

    /** The dimension of a text that {@link #format} wrote; none if it is no quantity. */
    public static Optional<Dimension> writtenIn(String text) {
        Matcher matcher = QUANTITY.matcher(text);
        if (text.length() > 200 || !matcher.matches() || !text.matches("[^ ,]*\\d( [^,]+)?")) {
            return Optional.empty();
        }
        String written = matcher.group(2);
        return KNOWN.stream()
                .filter(known -> known.friendly.contains(written))
                .findFirst()
                .or(() -> Optional.of(of(written)));
    }

    private static String normal(String unit) {
        return Normalizer.normalize(unit, Normalizer.Form.NFKC)
                .replace('μ', 'u')
                .replaceAll("[\\s^*·]", "");
    }

    /**
     * The value in this dimension's own unit. Decimal arithmetic makes 102.4 us the very same double as 102.4e-6.
     *
     * @throws IllegalArgumentException with what is wrong, as a sentence or nothing
     */
    public double parse(String text) {
        Matcher matcher = QUANTITY.matcher(Numbers.decimal(text));
        if (text.length() > 200 || !matcher.matches()) {
            throw new IllegalArgumentException("");
        }
        if (matcher.group(2).startsWith(",")) {
            throw new IllegalArgumentException(" Write a decimal point, and no thousands separator.");
        }
        String written = normal(matcher.group(2));
        List<String> fitting = factors.containsKey(written)
                ? List.of(written)
                : factors.keySet().stream()
                        .filter(written::equalsIgnoreCase)
                        .sorted()
                        .toList();
        if (fitting.size() != 1) {
            throw new IllegalArgumentException(
                    fitting.isEmpty()
                            ? " '" + matcher.group(2) + "' is not a unit of " + name + "."
                            : " Letter case matters here: write " + String.join(" or ", fitting) + ".");
        }
        BigDecimal value = new BigDecimal(matcher.group(1)).multiply(requireNonNull(factors.get(fitting.get(0))));
        boolean celsius = this == TEMPERATURE && fitting.get(0).endsWith("C");
        return (celsius ? value.add(new BigDecimal("273.15")) : value).doubleValue();
    }

    /** Every way to write its unit, without spaces and powers' marks. */
    Set<String> spellings() {
        return new TreeSet<>(factors.keySet());
    }

    /** A value with its unit, in a form that reads back as the same double. */
    public String format(double value) {
        for (String other : friendly) {
            double scaled = value / requireNonNull(factors.get(other)).doubleValue();
            String text = Numbers.rounded(scaled, 12) + " " + other;
            if (abs(scaled) >= 1 && abs(scaled) < 1000 && parse(text) == value) {
                return text;
            }
        }
        return (Numbers.exact(value) + " " + unit).strip();
    }
}
