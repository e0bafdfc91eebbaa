package org.rydchirp.estimation.spi;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** An estimator's answer to one measurement: targets, perhaps none, and any warnings about them. Immutable. */
public final class Estimates {
    private final List<Estimate> targets;
    private final List<String> warnings;

    private Estimates(List<Estimate> targets, List<String> warnings) {
        this.targets = targets;
        this.warnings = warnings;
    }

    /** An answer with these targets, in any order. */
    public static Estimates of(List<Estimate> targets) {
        return new Estimates(
                targets.stream()
                        .sorted(Comparator.comparingDouble(Estimate::range))
                        .toList(),
                List.of());
    }

    /** A copy with one more warning for the user. */
    public Estimates withWarning(String warning) {
        return new Estimates(
                targets, Stream.concat(warnings.stream(), Stream.of(warning)).toList());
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
