package org.rydchirp.experiments.internal.text;

import java.util.Locale;

/** The names of the columns that hold a parameter of targets, the same in every table. */
public final class ColumnNames {
    private ColumnNames() {}

    /** Such as {@code acceleration_mps2} for the unit m/s^2. */
    public static String of(String parameter, String unit) {
        String letters = unit.toLowerCase(Locale.ROOT)
                .replace("/", "p")
                .replace("²", "2")
                .replaceAll("[^\\p{L}0-9]", "");
        return letters.isEmpty() ? parameter : parameter + "_" + letters;
    }

    /** With a role, which is {@code estimate}, {@code sd} or {@code bound}: such as {@code acceleration_sd_mps2}. */
    public static String of(String parameter, String role, String unit) {
        return of(parameter + "_" + role, unit);
    }
}
