package org.rydchirp.experiments.tasks;

import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.round;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.definition.Document;
import org.rydchirp.experiments.internal.definition.SweepGrid;
import org.rydchirp.experiments.internal.definition.SweepPoint;
import org.rydchirp.experiments.internal.text.Nearest;
import org.rydchirp.experiments.internal.text.TableText;
import org.rydchirp.physics.internal.support.Numbers;

/**
 * A key that {@link Optimisation} varies, with its limits in SI or Hz.
 *
 * @param whole whether it takes whole numbers only
 */
record VariedKey(String name, double low, double high, boolean whole) {
    private static final String NUMBER = "[-+]?[\\d.]+([eE][-+]?\\d+)?";

    /** From {@code KEY=LOW..HIGH}. A key may leave out its section, and the lower limit its unit. */
    static VariedKey parse(String text, SweepPoint point) {
        Matcher parts = Pattern.compile("\\s*([^=\\s]+)\\s*=\\s*(.*?[^.\\s])\\s*\\.\\.\\s*(\\S.*?)\\s*")
                .matcher(text);
        if (!parts.matches()) {
            throw new BadInputException(
                    "--vary " + text + " must be written KEY=LOW..HIGH, such as receiver.reference-rabi=2MHz..30MHz.");
        }
        String given = parts.group(1).toLowerCase(Locale.ROOT);
        String name = point.designKeys().stream()
                .filter(key -> ("." + key).endsWith("." + given))
                .findFirst()
                .orElseThrow(() -> new BadInputException("--vary " + text + ": " + given
                        + " is not a key of the receiver or the waveform."
                        + Nearest.hint(
                                given,
                                point.designKeys().stream()
                                        .map(key -> given.contains(".") ? key : key.substring(key.indexOf('.') + 1))
                                        .toList())));
        String unit = parts.group(3).replaceFirst("^" + NUMBER, "");
        Function<String, Object> read = limit ->
                SweepGrid.of(point.definition().with("sweep." + name, "[" + limit + "]", "--vary"), point.vocabulary())
                                        .coordinates(0)
                                        .get(name)
                                instanceof Number number
                        ? number
                        : "";
        if (!(read.apply(parts.group(2).matches(NUMBER) ? parts.group(2) + unit : parts.group(2)) instanceof Number low
                && read.apply(parts.group(3)) instanceof Number high)) {
            throw new BadInputException("--vary " + text
                    + ": only a key that is one number can be varied. Sweep this one in a run instead.");
        }
        if (!(low.doubleValue() < high.doubleValue())) {
            throw new BadInputException("--vary " + text
                    + ": the lower limit must come first, and be below the upper. Give each its unit.");
        }
        if (Double.isInfinite(
                low.doubleValue() > 0
                        ? high.doubleValue() / low.doubleValue()
                        : high.doubleValue() - low.doubleValue())) {
            throw new BadInputException("--vary " + text
                    + ": the limits are too far apart for the search, which divides the way between them into 200 steps. Give limits within a few decades of the value at the start, "
                    + TableText.readable(point.valueOf(name)) + ".");
        }
        return new VariedKey(name, low.doubleValue(), high.doubleValue(), !(low instanceof Double));
    }

    /** A definition with this key at a share of the way. */
    Document in(Document definition, double share) {
        Number value = at(share);
        return definition.with(name, value instanceof Double real ? Numbers.exact(real) : value, "--vary");
    }

    /** The value at a share of the way, in the logarithm if it is positive, and to four digits. */
    Number at(double share) {
        double value = low > 0 ? low * pow(high / low, share) : low + share * (high - low);
        if (whole) {
            return round(value);
        }
        return max(low, min(high, Double.parseDouble(Numbers.brief(value))));
    }

    /** The share of the way at which a value lies, if it is within the limits. */
    OptionalDouble shareOf(Object value) {
        return value instanceof Number number && number.doubleValue() >= low && number.doubleValue() <= high
                ? OptionalDouble.of(
                        low > 0
                                ? log(number.doubleValue() / low) / log(high / low)
                                : (number.doubleValue() - low) / (high - low))
                : OptionalDouble.empty();
    }
}
