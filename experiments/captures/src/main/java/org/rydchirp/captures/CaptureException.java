package org.rydchirp.captures;

/** A capture cannot be read, or does not fit its setup. The message names the file, the place and the cure. */
public final class CaptureException extends RuntimeException {
    CaptureException(String message) {
        super(message);
    }

    CaptureException(String message, Throwable cause) {
        super(message, cause);
    }
}
