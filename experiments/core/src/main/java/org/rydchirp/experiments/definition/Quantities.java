package org.rydchirp.experiments.definition;

import static java.lang.Math.PI;

import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.definition.Dimension;
import org.rydchirp.experiments.internal.definition.Node;
import org.rydchirp.experiments.internal.definition.ValueKind;
import org.rydchirp.physics.internal.support.TextDecoding;

/** Reads quantities with units as definitions do, for flags and options. A bad one is a {@link BadInputException}. */
public final class Quantities {
    private Quantities() {}

    /** A frequency such as {@code 4 MHz}, in rad/s. {@code name} is what errors call it. */
    public static double angularFrequency(String name, String text) {
        return 2 * PI * read(Dimension.FREQUENCY, name, text);
    }

    /** A time such as {@code 8 us}, in s. */
    public static double time(String name, String text) {
        return read(Dimension.TIME, name, text);
    }

    /** A temperature such as {@code 300 K} or {@code 25 °C}, in K. */
    public static double temperature(String name, String text) {
        return ValueKind.nonNegative(Dimension.TEMPERATURE).read(name, scalar(text));
    }

    /** A chirp rate such as {@code 1.48 MHz/us}, in rad/s². */
    public static double chirpRate(String name, String text) {
        return read(Dimension.RATE, name, text);
    }

    /** A share above 0 and below 1, such as {@code 5%} or {@code 0.05}. */
    public static double share(String name, String text) {
        return ValueKind.quantity(
                        Dimension.NUMBER, value -> value > 0 && value < 1, "a share such as 5%, above 0 and below 100%")
                .read(name, scalar(text));
    }

    private static double read(Dimension dimension, String name, String text) {
        return ValueKind.any(dimension).read(name, scalar(text));
    }

    private static Node scalar(String text) {
        return new Node.Scalar(TextDecoding.plain(text).strip(), "");
    }
}
