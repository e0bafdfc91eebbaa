package org.rydchirp.experiments.internal.script;

/** A script or its interpreter has failed. The message says it all, and Java's stack would only distract. */
public final class ScriptException extends RuntimeException {
    ScriptException(String message) {
        super(message, null, false, false);
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // this describes a failed trial, where the class means nothing
    public String toString() {
        return String.valueOf(getMessage());
    }
}
