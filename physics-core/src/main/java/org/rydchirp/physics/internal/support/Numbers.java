package org.rydchirp.physics.internal.support;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.floor;
import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.round;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Numbers as people write them, the same in every locale and on every JDK. */
public final class Numbers {
    private static final String[] PREFIXES = {"p", "n", "u", "m", "", "k", "M", "G", "T"};

    private static final double[] POWERS =
            IntStream.range(-128, 128).mapToDouble(i -> StrictMath.pow(10, i)).toArray();

    private static final Pattern OTHER_BASE = Pattern.compile("([-+]?)0(x\\p{XDigit}{1,32}|o[0-7]{1,32}|b[01]{1,64})");

    private Numbers() {}

    /** Four significant digits, for messages. */
    public static String brief(double value) {
        return rounded(value, 4);
    }

    /** At most so many significant digits, with no trailing zeros: 0.25, 4.65e12, inf. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal number = decimal(value, digits).stripTrailingZeros();
        int exponent = number.precision() - number.scale() - 1;
        return exponent >= -4 && exponent < 6
                ? number.toPlainString()
                : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private static BigDecimal decimal(double value, int digits) {
        if (digits > 10 || abs(value) < 1e-100 || abs(value) > 1e100) {
            return new BigDecimal(value).round(new MathContext(digits));
        }
        // Tables have millions of numbers, and a long holds these digits without the exact expansion.
        int scale = digits - 1 - (int) floor(StrictMath.log10(abs(value)));
        return BigDecimal.valueOf(round(value * POWERS[scale + POWERS.length / 2]), scale);
    }

    /** A short form that reads back as the same double. */
    public static String exact(double value) {
        String text = rounded(value, 15);
        return !Double.isFinite(value) || Double.parseDouble(text) == value ? text : rounded(value, 17);
    }

    /** Four significant digits with an SI prefix: 102.4 us. */
    public static String withPrefix(double value, String unit) {
        if (value == 0 || !Double.isFinite(value)) {
            return brief(value) + " " + unit;
        }
        int thousands = (int) max(-4, min(4, floor(log10(abs(value) * (1 + 5e-5)) / 3)));
        return brief(value / pow(1000, thousands)) + " " + PREFIXES[thousands + 4] + unit;
    }

    /** A number of things whose plural ends in s: 1 target, 2 targets. */
    public static String count(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }

    /** An angular frequency in rad/s, as people say it: 4 MHz. */
    public static String hertz(double angular) {
        return withPrefix(angular / (2 * PI), "Hz");
    }

    /** A number as YAML may spell it, such as 0x10, 0o17 or 1_000, in plain decimal digits. Any other text is left as it is. */
    public static String decimal(String text) {
        String plain = text.contains("_") && text.matches("[-+.\\d].{0,200}")
                ? text.replaceAll("(?<=\\p{XDigit})_(?=\\p{XDigit})", "")
                : text;
        Matcher whole = OTHER_BASE.matcher(plain);
        if (!whole.matches()) {
            return plain;
        }
        char base = whole.group(2).charAt(0);
        return whole.group(1) + new BigInteger(whole.group(2).substring(1), base == 'x' ? 16 : base == 'o' ? 8 : 2);
    }
}
