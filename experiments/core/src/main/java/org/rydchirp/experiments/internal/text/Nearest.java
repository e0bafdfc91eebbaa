package org.rydchirp.experiments.internal.text;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The "did you mean" of error messages. */
public final class Nearest {
    private static final Set<String> FROM_PLUGINS = Set.of("estimator", "experiment", "receiver", "task");

    private Nearest() {}

    /** A sentence that names the nearest valid name, with a space before it, or nothing if none is near. */
    public static String hint(String given, Collection<String> valid) {
        return valid.stream()
                .filter(name ->
                        given.length() < 100 && distance(given, name) <= max(2, min(given.length(), name.length()) / 3))
                .min(Comparator.comparingInt(name -> distance(given, name)))
                .map(name -> " Did you mean " + name + "?")
                .orElse("");
    }

    /** The message for a name that is not among the valid ones. */
    public static String unknown(String what, String given, Collection<String> valid) {
        return "there is no " + what + " '" + given + "'." + hint(given, valid)
                + (valid.isEmpty() ? " There are none." : " Choose from " + String.join(", ", valid) + ".");
    }

    /** The item of a name in any letter case, or else the error that {@code refusal} makes of {@link #unknown}. */
    public static <T> T find(
            String what,
            String given,
            List<T> items,
            Function<T, String> name,
            Function<String, RuntimeException> refusal) {
        return items.stream()
                .filter(item -> name.apply(item).equalsIgnoreCase(given.strip()))
                .findFirst()
                .orElseThrow(() -> refusal.apply(
                        unknown(what, given, items.stream().map(name).toList())
                                + (FROM_PLUGINS.contains(what) ? " One from a plugin needs --plugins." : "")));
    }

    /** Whether a word is another with one slip of the hand; a longer word may have two. */
    public static boolean isSlip(String given, String meant) {
        return given.length() < 100 && distance(given, meant) <= (meant.length() < 8 ? 1 : 2);
    }

    /** Levenshtein's distance. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = min(replaced, min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
