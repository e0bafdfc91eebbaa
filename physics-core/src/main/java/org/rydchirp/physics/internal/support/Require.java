package org.rydchirp.physics.internal.support;

/** Argument checks whose messages give the bad value and the allowed range. Each returns its argument. */
public final class Require {
    private Require() {}

    public static double finite(String name, double value, String unit) {
        return check(Double.isFinite(value), name, value, unit, "a finite number");
    }

    public static double positive(String name, double value, String unit) {
        return check(value > 0 && Double.isFinite(value), name, value, unit, "a finite number above 0");
    }

    public static double nonNegative(String name, double value, String unit) {
        return check(value >= 0 && Double.isFinite(value), name, value, unit, "a finite number, 0 or more");
    }

    public static int atLeast(String name, int value, int least) {
        check(value >= least, name, value, "", least + " or more");
        return value;
    }

    public static double check(boolean valid, String name, double value, String unit, String allowed) {
        if (!valid) {
            throw new IllegalArgumentException(
                    name + " is " + (Numbers.brief(value) + " " + unit).strip() + "; it must be " + allowed + ".");
        }
        return value;
    }
}
