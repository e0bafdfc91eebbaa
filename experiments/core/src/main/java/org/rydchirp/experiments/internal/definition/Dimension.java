package org.rydchirp.experiments.internal.definition;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.internal.support.Numbers;

/** The units that a kind of quantity may be written in. The first is the one that a bare number has. */
public enum Dimension {
    NUMBER("", units -> units.put("%", new BigDecimal("0.01"))),
    DECIBEL("dB", units -> {}),
    FREQUENCY("Hz", units -> {
        prefixed(units, "Hz", 1);
        prefixed(units, "rad/s", 1 / (2 * PI));
    }),
    TIME("s", units -> {
        prefixed(units, "s", 1);
        prefixed(units, "sec", 1);
    }),
    LENGTH("m", units -> prefixed(units, "m", 1)),
    VELOCITY("m/s", units -> {
        prefixed(units, "m/s", 1);
        units.put("km/h", BigDecimal.TEN.divide(new BigDecimal(36), MathContext.DECIMAL128));
        units.put("mph", new BigDecimal("0.44704"));
    }),
    VOLTAGE("V", units -> prefixed(units, "V", 1)),
    CURRENT("A", units -> prefixed(units, "A", 1)),
    POWER("W", units -> prefixed(units, "W", 1)),
    RESISTANCE("ohm", units -> {
        prefixed(units, "ohm", 1);
        prefixed(units, "Ω", 1);
    }),
    TEMPERATURE("K", units -> {
        prefixed(units, "K", 1);
        units.put("°C", BigDecimal.ONE);
        units.put("degC", BigDecimal.ONE);
        units.put("C", BigDecimal.ONE);
    }),
    ANGLE("rad", units -> {
        prefixed(units, "rad", 1);
        prefixed(units, "deg", PI / 180);
        units.put("°", BigDecimal.valueOf(PI / 180));
    }),
    DIPOLE("C m", units -> {
        units.put("ea0", BigDecimal.valueOf(Constants.ATOMIC_DIPOLE));
        units.put("qa0", BigDecimal.valueOf(Constants.ATOMIC_DIPOLE));
        units.put("D", BigDecimal.valueOf(1e-21 / Constants.SPEED_OF_LIGHT));
    }),
    DENSITY(
            "/m^3",
            units -> Stream.of("/%s3", "%s-3", "per%s3").forEach(form -> {
                units.put(form.replace("%s", "m"), BigDecimal.ONE);
                units.put(form.replace("%s", "cm"), new BigDecimal("1e6"));
            })),
    FIELD("V/m", units -> {
        prefixed(units, "V/m", 1);
        prefixed(units, "V/cm", 100);
    }),
    NOISE("V/sqrt(Hz)", units -> Stream.of("V/sqrt(Hz)", "V/√Hz", "V/rtHz").forEach(unit -> prefixed(units, unit, 1))),
    /** A sweep of f Hz/s is the rate π·f. */
    RATE("rad/s^2", units -> {
        prefixed(units, "rad/s2", 1);
        Map.of("s", 1.0, "ms", 1e3, "us", 1e6, "ns", 1e9)
                .forEach((time, perSecond) -> prefixed(units, "Hz/" + time, PI * perSecond));
    });

    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,4})?)\\s*(.*)");

    public final String unit;

    @SuppressWarnings("ImmutableEnumChecker") // an unmodifiable copy
    private final Map<String, BigDecimal> factors;

    Dimension(String unit, Consumer<Map<String, BigDecimal>> others) {
        this.unit = unit;
        Map<String, BigDecimal> units = new HashMap<>();
        others.accept(units);
        units.put("", BigDecimal.ONE);
        units.put(normal(unit), BigDecimal.ONE);
        factors = Map.copyOf(units);
    }

    private static void prefixed(Map<String, BigDecimal> units, String unit, double factor) {
        Map.of("p", -12, "n", -9, "u", -6, "m", -3, "c", -2, "", 0, "k", 3, "M", 6, "G", 9, "T", 12)
                .forEach((prefix, exponent) ->
                        units.put(prefix + unit, BigDecimal.valueOf(factor).scaleByPowerOfTen(exponent)));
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
                            ? " '" + matcher.group(2) + "' is not a unit of " + name().toLowerCase(Locale.ROOT) + "."
                            : " Letter case matters here: write " + String.join(" or ", fitting) + ".");
        }
        BigDecimal value = new BigDecimal(matcher.group(1)).multiply(requireNonNull(factors.get(fitting.get(0))));
        boolean celsius = this == TEMPERATURE && fitting.get(0).endsWith("C");
        return (celsius ? value.add(new BigDecimal("273.15")) : value).doubleValue();
    }

    /** Whether a quantity that {@link #format} wrote has one of this dimension's units. */
    public boolean reads(String quantity) {
        return factors.containsKey(normal(quantity.substring(quantity.indexOf(' '))));
    }

    /** Every way to write its unit, without spaces and powers' marks. */
    Set<String> spellings() {
        return new TreeSet<>(factors.keySet());
    }

    /** A value with its unit, in a form that reads back as the same double. */
    public String format(double value) {
        String[] friendly = this == DIPOLE
                ? new String[] {"ea0"}
                : this == FREQUENCY
                        ? new String[] {"GHz", "MHz", "kHz"}
                        : this == TIME || this == POWER
                                ? new String[] {"m" + unit, "u" + unit, "n" + unit}
                                : this == LENGTH && abs(value) < 1e-5 ? new String[] {"nm"} : new String[0];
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
