package org.rydchirp.estimation.spi;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rydchirp.physics.internal.support.Require;

/** An estimator's answer to one measurement: targets, perhaps none, and any warnings about them. Immutable. */
public final class Estimates {
    private static final int MOST_DIAGNOSTICS = 32;
    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]{0,63}");

    private final List<Estimate> targets;
    private final List<String> warnings;
    private final Map<String, Double> diagnostics;

    private Estimates(List<Estimate> targets, List<String> warnings, Map<String, Double> diagnostics) {
        this.targets = targets;
        this.warnings = warnings;
        this.diagnostics = diagnostics;
    }

    /** An answer with these targets, in any order. */
    public static Estimates of(List<Estimate> targets) {
        return new Estimates(
                targets.stream()
                        .sorted(Comparator.comparingDouble(Estimate::range))
                        .toList(),
                List.of(),
                Map.of());
    }

    /** A copy with other targets, which keeps the warnings and the diagnostics. */
    public Estimates withTargets(List<Estimate> targets) {
        return new Estimates(of(targets).targets, warnings, diagnostics);
    }

    /**
     * A copy with a figure about the estimator's own work, such as its iterations or its residual. A run gives each name a column in {@code trials.csv}, and its mean a column in {@code summary.csv}. NaN stands for none.
     *
     * @param name a letter, and then letters, digits, underscores and hyphens
     */
    public Estimates withDiagnostic(String name, double value) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("A diagnostic cannot be called '" + name
                    + "'. Use a letter, and then up to 63 letters, digits, underscores and hyphens.");
        }
        Map<String, Double> copy = new TreeMap<>(diagnostics);
        copy.put(name, value);
        Require.check(
                copy.size() <= MOST_DIAGNOSTICS,
                "The number of diagnostics",
                copy.size(),
                "",
                "at most " + MOST_DIAGNOSTICS);
        return new Estimates(targets, warnings, Collections.unmodifiableMap(copy));
    }

    /** The diagnostics, in the order of their names. */
    public Map<String, Double> diagnostics() {
        return diagnostics;
    }

    /** A copy with one more warning for the user. */
    public Estimates withWarning(String warning) {
        return new Estimates(
                targets, Stream.concat(warnings.stream(), Stream.of(warning)).toList(), diagnostics);
    }

    /** The targets, nearest first. */
    public List<Estimate> targets() {
        return targets;
    }

    /** What the user should know about this answer. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return targets.toString();
    }
}
