package org.rydchirp.experiments.internal.script;

/** A script or its interpreter has failed. The message says it all, and Java's stack would only distract. */
public final class ScriptException extends RuntimeException {
    ScriptException(String message) {
        super(message, null, false, false);
    }

    @Override
    @SuppressWarnings(
            "OverrideThrowableToString") // a failed trial is described by this, and the class's name means nothing to
    // its reader
    public String toString() {
        return String.valueOf(getMessage());
    }
}
