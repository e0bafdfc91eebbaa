package org.rydchirp.experiments.internal.run;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.experiments.definition.BadInputException;
import org.rydchirp.experiments.definition.EstimatorChoice;
import org.rydchirp.experiments.internal.Causes;

/** Prepares an estimator, and says whose fault it is when that fails. */
public final class Preparation {
    private Preparation() {}

    public static <T> T of(EstimatorChoice choice, Supplier<T> preparation) {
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
