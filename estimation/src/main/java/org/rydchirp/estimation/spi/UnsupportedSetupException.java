package org.rydchirp.estimation.spi;

/** An estimator declines a setup. The message gives the reason and, where there is one, the cure. */
public final class UnsupportedSetupException extends RuntimeException {
    /** Declines for the given reason. */
    public UnsupportedSetupException(String reason) {
        super(reason);
    }
}
