package org.rydchirp.experiments.internal.studies;

import static java.lang.Math.max;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rydchirp.physics.internal.support.Numbers;

/** Figures as the findings word them. */
public final class Wording {
    private Wording() {}

    /** Two digits, with an SI prefix. */
    public static String roughly(double value, String unit) {
        return Numbers.withPrefix(rounded(value, 2), unit);
    }

    public static String metres(double value) {
        return roughly(value, "m");
    }

    public static String percent(double share) {
        return Numbers.rounded(100 * share, 2) + " %";
    }

    /** How one error compares with another, such as "2.1 times coarser than". */
    public static String compared(double error, double other) {
        double ratio = max(error / other, other / error);
        return ratio < 1.05
                ? "about the same as"
                : Numbers.rounded(ratio, 2) + " times " + (error > other ? "coarser" : "finer") + " than";
    }

    /** A row of a table, whose numbers get three digits, which is all that they are good for. */
    public static List<Object> row(List<String> labels, double... numbers) {
        List<Object> row = new ArrayList<>(labels);
        Arrays.stream(numbers).forEach(number -> row.add(rounded(number, 3)));
        return row;
    }

    private static double rounded(double value, int digits) {
        return Double.isFinite(value) ? Double.parseDouble(Numbers.rounded(value, digits)) : value;
    }
}
