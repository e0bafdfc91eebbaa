package org.rydchirp.captures;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rydchirp.captures.internal.Dialect;

/** What a column's title or a setting's name says about its meaning and its unit. */
final class Titles {
    private static final String BEFORE = "(?:^|[\\s(\\[{<_/:])";
    private static final String PREFIX = "(p|n|u|Â?µ|μ|m|k|pico|nano|micro|milli|kilo|)(?:-|(?<=[(\\[].) )?";
    private static final String AFTER = "\\s*(?:[)\\]}>].*)?$";
    private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
    private static final Pattern VOLTS = Pattern.compile(BEFORE + PREFIX + "(?:V|volts?)" + AFTER, FLAGS);
    private static final Pattern SECONDS = Pattern.compile(BEFORE + PREFIX + "(?:s|secs?|seconds?)" + AFTER, FLAGS);
    private static final Pattern TIME =
            Pattern.compile("(?i)(t|x_value|time ?stamp|time|times|zeit|temps|tiempo|tempo)([^a-z].*)?");
    private static final Pattern INDEX = Pattern.compile(
            "(?i)(#|n|no\\.?|nr\\.?|i|idx|index|seq|sequence|samples?|points?|row|frame|x sequence|sample[ _]?(index|number|no\\.?))");

    private Titles() {}

    /** The size in V of the unit that a title ends in, if it is one of voltage. */
    static OptionalDouble volts(String title) {
        return scale(VOLTS.matcher(title));
    }

    /** The size in s of the unit that a title ends in, if it is one of time. */
    static OptionalDouble seconds(String title) {
        return volts(title).isPresent() ? OptionalDouble.empty() : scale(SECONDS.matcher(title));
    }

    /** A capital M is taken as milli, from a title in capitals: no capture is in megavolts or megaseconds. */
    private static OptionalDouble scale(Matcher unit) {
        return unit.find()
                ? OptionalDouble.of(Dialect.prefix(unit.group(1).toLowerCase(Locale.ROOT)))
                : OptionalDouble.empty();
    }

    /** Whether a title ends in a unit of current, power or level. */
    static boolean isOtherUnit(String title) {
        return title.matches(".*([(\\[]|\\bin )(dB\\w*|[munµμ]?[AW]|[kMG]?(Pa|Hz)|°[CF]?|[KN%Ω]|m?[lT])[)\\]]?");
    }

    static boolean isTime(String title) {
        return TIME.matcher(title).matches() || seconds(title).isPresent();
    }

    static boolean isIndex(String title) {
        return INDEX.matcher(title).matches();
    }

    static boolean isAxis(String title) {
        return isTime(title) || isIndex(title) || title.equalsIgnoreCase("x");
    }

    /** A title without its unit. */
    static String name(String title) {
        Matcher unit = VOLTS.matcher(title);
        return unit.find() ? title.substring(0, unit.start()).replaceFirst("(?i)(\\s+in)?[\\s/]*$", "") : title;
    }

    /** The title of a column whose cells have been read in this unit, whatever it names itself; unchanged for no unit. */
    static String inUnit(String title, String unit) {
        return unit.isEmpty() ? title : ((unit.equals("s") ? "time" : name(title)) + " (" + unit + ")").strip();
    }
}
