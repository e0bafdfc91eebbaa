package org.rydchirp.experiments.internal.run;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.Causes;
import org.rydchirp.experiments.internal.definition.ChosenEstimator;
import org.rydchirp.waveform.sensing.Setup;

/** Prepares a setup or an estimator, and says whose fault it is when that fails. */
public final class Preparation {
    private Preparation() {}

    /** Builds the receiver's tables, so that a receiver which cannot work is refused as bad input. */
    public static Setup requireUsable(Setup setup) {
        try {
            setup.gain(0, 0);
            return setup;
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    public static <T> T of(ChosenEstimator choice, Supplier<T> preparation) {
        try {
            return requireNonNull(preparation.get(), "prepare returned null");
        } catch (UnsupportedSetupException e) {
            throw new BadInputException(
                    "The estimator " + choice.label() + " declines this setup. " + e.getMessage(), e);
        } catch (LinkageError e) {
            throw new BadInputException(
                    "The estimator " + choice.label() + " cannot be used: " + Causes.ofCode(e) + ".", e);
        } catch (RuntimeException e) {
            throw new IllegalStateException(
                    "The estimator " + choice.label() + " failed while it was being prepared: " + Causes.ofCode(e), e);
        }
    }
}
