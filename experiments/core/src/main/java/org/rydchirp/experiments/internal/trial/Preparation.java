package org.rydchirp.experiments.internal.trial;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.sweep.ChosenEstimator;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;

/** Prepares a setup or an estimator, and says whose fault it is when that fails. */
public final class Preparation {
    private Preparation() {}

    /** Builds the receiver's tables, so that a receiver which cannot work is refused as bad input. */
    public static Setup requireUsable(Setup setup) {
        try {
            requireNonNull(setup.signalModel(), "prepare returned null");
            return setup;
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    /** The bound of an estimator, prepared for a point. */
    public static Function<Scene, SceneBound> bound(SweepPoint point, Bound bound) {
        Setup setup = point.setup();
        if (!bound.serves(setup)) {
            Stream<Bound> others = point.vocabulary().bounds().stream().filter(each -> each.serves(setup));
            throw unserved("bound", bound.id(), setup, others.map(Bound::id));
        }
        return bound.prepare(setup);
    }

    private static BadInputException unserved(String what, String id, Setup setup, Stream<String> others) {
        return new BadInputException("The " + what + " " + id + " does not serve the receiver "
                + setup.receiver().frontEnd().id() + ". Use " + others.collect(joining(" or ")) + " as the " + what
                + ".");
    }

    public static <T> T of(SweepPoint point, ChosenEstimator choice, Supplier<T> preparation) {
        Setup setup = requireUsable(point.setup());
        if (!choice.provider().serves(setup)) {
            Stream<EstimatorProvider> others =
                    point.vocabulary().estimators().stream().filter(each -> each.serves(setup));
            throw unserved("estimator", choice.provider().id(), setup, others.map(EstimatorProvider::id));
        }
        return of("The estimator " + choice.label(), UnsupportedSetupException.class, preparation);
    }

    /** @param refusal what a plugin throws in order to decline; anything else is a fault of its own */
    static <T> T of(String plugin, Class<? extends RuntimeException> refusal, Supplier<T> preparation) {
        try {
            return requireNonNull(preparation.get(), "prepare returned null");
        } catch (LinkageError e) {
            throw new BadInputException(plugin + " cannot be used: " + Causes.ofCode(e) + ".", e);
        } catch (RuntimeException e) {
            throw refusal.isInstance(e)
                    ? new BadInputException(plugin + " declines this setup. " + e.getMessage(), e)
                    : new IllegalStateException(plugin + " failed while it was being prepared: " + Causes.ofCode(e), e);
        }
    }
}
