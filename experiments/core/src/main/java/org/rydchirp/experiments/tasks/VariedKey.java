package org.rydchirp.experiments.tasks;

import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.round;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.sweep.SweepGrid;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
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
        String name = fullName(given, point.designKeys(), text);
        String unit = parts.group(3).replaceFirst("^" + NUMBER, "");
        Object first = read(name, parts.group(2).matches(NUMBER) ? parts.group(2) + unit : parts.group(2), point);
        if (!(first instanceof Number lower && read(name, parts.group(3), point) instanceof Number upper)) {
            throw refusal(text, "only a key that is one number can be varied. Sweep this one in a run instead.");
        }
        double low = lower.doubleValue();
        double high = upper.doubleValue();
        if (!(low < high)) {
            throw refusal(text, "the lower limit must come first, and be below the upper. Give each its unit.");
        }
        if (Double.isInfinite(low > 0 ? high / low : high - low)) {
            throw refusal(
                    text,
                    "the limits are too far apart for the search, which divides the way between them into 200 steps. Give limits within a few decades of the value at the start, "
                            + TableText.readable(point.valueOf(name)) + ".");
        }
        return new VariedKey(name, low, high, !(lower instanceof Double));
    }

    private static String fullName(String given, List<String> keys, String text) {
        List<String> alike = new ArrayList<>();
        for (String key : keys) {
            if (("." + key).endsWith("." + given)) {
                return key;
            }
            alike.add(given.contains(".") ? key : key.substring(key.indexOf('.') + 1));
        }
        throw refusal(text, given + " is not a key of the receiver or the waveform." + Nearest.hint(given, alike));
    }

    /** A sweep over the limit alone checks it as a value of the key, and gives it in SI or Hz. */
    private static Object read(String name, String limit, SweepPoint point) {
        Document swept = point.definition().with("sweep." + name, "[" + limit + "]", "--vary");
        return SweepGrid.of(swept, point.vocabulary()).coordinates(0).getOrDefault(name, "");
    }

    private static BadInputException refusal(String text, String reason) {
        return new BadInputException("--vary " + text + ": " + reason);
    }

    /** A definition with this key at a share of the way, in the logarithm if it is positive, and to four digits. */
    Document in(Document definition, double share) {
        double value = low > 0 ? low * pow(high / low, share) : low + share * (high - low);
        double rounded = max(low, min(high, Double.parseDouble(Numbers.brief(value))));
        return definition.with(name, whole ? String.valueOf(round(value)) : Numbers.exact(rounded), "--vary");
    }

    /** The share of the way at which a value lies; NaN if it is not within the limits. */
    double shareOf(Object given) {
        double value = given instanceof Number number ? number.doubleValue() : Double.NaN;
        double share = low > 0 ? log(value / low) / log(high / low) : (value - low) / (high - low);
        return value >= low && value <= high ? share : Double.NaN;
    }
}
