package org.rydchirp.experiments.definition;

import static java.lang.Math.PI;

import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.service.RunService;

/** Reads quantities with units as definitions do, for flags and options. A bad one is a {@link BadInputException}. */
public final class Quantities {
    private Quantities() {}

    /** A frequency such as {@code 4 MHz}, in rad/s. {@code name} is what errors call it. */
    public static double angularFrequency(String name, String text) {
        return 2 * PI * finite("Hz", name, text);
    }

    /** A time such as {@code 8 us}, in s. */
    public static double time(String name, String text) {
        return finite("s", name, text);
    }

    /** A temperature such as {@code 300 K} or {@code 25 °C}, in K. */
    public static double temperature(String name, String text) {
        return RunService.find().quantity(name, text, "K", value -> value >= 0, "a number, 0 or more");
    }

    /** A chirp rate such as {@code 1.48 MHz/us}, in rad/s². */
    public static double chirpRate(String name, String text) {
        return finite("rad/s^2", name, text);
    }

    /** A share above 0 and below 1, such as {@code 5%} or {@code 0.05}. */
    public static double share(String name, String text) {
        String range = "a share such as 5%, above 0 and below 100%";
        return RunService.find().quantity(name, text, "", value -> value > 0 && value < 1, range);
    }

    private static double finite(String unit, String name, String text) {
        return RunService.find().quantity(name, text, unit, value -> true, "a finite number");
    }
}
