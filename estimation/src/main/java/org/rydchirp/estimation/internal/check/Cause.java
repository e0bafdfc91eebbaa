package org.rydchirp.estimation.internal.check;

import org.rydchirp.estimation.spi.Estimates;

/**
 * The likely reason why a capture does not follow the model.
 *
 * @param text the sign, the cause and the cure, as sentences
 */
public record Cause(Kind kind, String text) {
    /** What is to blame. */
    public enum Kind {
        /** The record or the receiver's settings: a gap, clipping or the bias. No estimator can be relied on then. */
        CAPTURE,
        /** A spur, a burst of interference, or something else that outweighs the echoes. It may pass for a target. */
        INTERFERENCE,
        /** The echoes, or the level of the noise. An estimator may have allowed for these. */
        SCENE
    }

    private static final String FINDING = "capture does not follow the model.";

    /** Whether an answer already has such a warning. */
    public static boolean isNamedIn(Estimates answer) {
        return answer.warnings().stream().anyMatch(warning -> warning.contains(FINDING));
    }

    /** The answer with only the warning of a fault that no estimator survives, if it has one. The others would blame the scene for its effects. */
    public static Estimates leading(Estimates answer) {
        return answer.warnings().stream()
                .filter(warning -> warning.contains("since the " + FINDING))
                .findFirst()
                .map(Estimates.of(answer.targets())::withWarning)
                .orElse(answer);
    }

    /** An answer with the warning. It is {@code misleading} if the estimator is known to have suffered, whatever the kind. */
    public Estimates addedTo(Estimates answer, boolean misleading, String response) {
        String verdict = !misleading && kind == Kind.SCENE
                ? "The"
                : answer.targets().isEmpty()
                        ? "That no target was found cannot be trusted, since the"
                        : "The estimates cannot be trusted, since the";
        return answer.withWarning(
                String.join(" ", verdict, FINDING, text, response).strip());
    }
}
