package org.rydchirp.experiments;

/** Something that the user gave cannot be used. The message says where, why, and what to do. */
public final class BadInputException extends RuntimeException {
    /** Refuses with a message for the user. */
    public BadInputException(String message) {
        super(message);
    }

    /** Refuses with a message for the user, and the cause for whoever debugs it. */
    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
