package org.rydchirp.estimation.tones;

import static java.lang.Math.min;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rydchirp.estimation.association.Association;
import org.rydchirp.estimation.association.Tones;
import org.rydchirp.estimation.internal.check.CheckedEstimator;
import org.rydchirp.estimation.internal.check.FitCheck;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.estimation.spi.Stages;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.physics.internal.support.Resources;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/**
 * The base of estimators that are only a new way to find tones. It brings association, the line fit and the
 * {@code association} option, and it declines setups with one chirp rate or an unknown number of targets; see {@link CountingProvider} for those.
 */
public abstract class TwoStageProvider implements EstimatorProvider {
    /** Which tone belongs to which target. */
    public static final Option<String> ASSOCIATION = Option.choice(
            "association",
            "consensus",
            List.of("consensus", "rank", "genie"),
            "how tones are assigned to targets; genie uses the truth, in experiments only");

    /** For subclasses. */
    protected TwoStageProvider() {}

    /**
     * Called once per setup: shared tables go here. Each thread then takes its own finder from the supplier.
     *
     * @throws UnsupportedSetupException with the reason, if the finder cannot work on the setup
     */
    protected abstract Supplier<ToneFinder> prepareFinder(Setup setup, Options options);

    /** The options of the tone finder. */
    protected List<Option<?>> finderOptions() {
        return List.of();
    }

    @Override
    public final List<Option<?>> options() {
        return Stream.<Option<?>>concat(finderOptions().stream(), Stream.of(ASSOCIATION))
                .toList();
    }

    /** The first stage alone, so that several associations can share one search. */
    public final Supplier<ToneFinder> toneFinder(Setup setup, Options options) {
        if (!serves(setup)) {
            throw new UnsupportedSetupException("It needs an echo that is a gain times a tone, which the receiver "
                    + setup.receiver().frontEnd().id() + " does not have. Use coherent-ml.");
        }
        if (ChirpDesign.distinctRates(setup.waveform().rates()).length < 2) {
            throw new UnsupportedSetupException(
                    "Tones of one chirp rate cannot separate delay from Doppler. Use two or more rates, or coherent-ml.");
        }
        if (setup.targetCount().isEmpty() && !(this instanceof CountingProvider)) {
            throw new UnsupportedSetupException(
                    "It must be told how many targets there are. Give the number (--targets K, or search.targets), or use joint-ml.");
        }
        return prepareFinder(setup, options);
    }

    @Override
    public final Supplier<Estimator> prepare(Setup setup, Options options) {
        Stages<Tones> stages = stages(options);
        if (stages.isGenieAided()) {
            throw new UnsupportedSetupException(
                    "Genie association needs the true targets, which only an experiment has. Use association: consensus.");
        }
        Supplier<Function<Measurement, Tones>> finders = stages.prepareFirst(setup);
        FitCheck check = new FitCheck(setup, FitCheck.ROUGH);
        return Resources.supplier(
                finders, () -> new BothStages(setup, stages, finders.get(), new TonePower(setup), check));
    }

    private record BothStages(
            Setup setup, Stages<Tones> stages, Function<Measurement, Tones> finder, TonePower power, FitCheck check)
            implements CheckedEstimator, AutoCloseable {
        @Override
        public Estimates estimate(Measurement measurement) {
            measurement.requireWaveform(setup.waveform());
            Estimates found = check.checked(measurement, stages.finish(setup, finder.apply(measurement), List.of()));
            return found.withTargets(found.targets().stream()
                    .map(target -> target.withSnr(power.snr(measurement, target)))
                    .toList());
        }

        @Override
        public void close() {
            Resources.close(finder);
        }
    }

    @Override
    public final Stages<Tones> stages(Options options) {
        String association = options.get(ASSOCIATION);
        return new Stages<>() {
            @Override
            public List<Option<?>> laterOptions() {
                return List.of(ASSOCIATION);
            }

            @Override
            public boolean isGenieAided() {
                return association.equals("genie");
            }

            @Override
            public Supplier<Function<Measurement, Tones>> prepareFirst(Setup setup) {
                Supplier<ToneFinder> finders =
                        requireNonNull(toneFinder(setup, options), "prepareFinder returned null");
                int count = setup.targetCount().orElse(0);
                return Resources.supplier(finders, () -> {
                    ToneFinder finder = finders.get();
                    return Resources.function(finder, measurement -> finder.findAll(measurement, count));
                });
            }

            @Override
            public Estimates finish(Setup setup, Tones tones, List<Estimate> truth) {
                int count = setup.targetCount()
                        .orElseGet(() -> isGenieAided() ? truth.size() : Association.count(setup, tones));
                List<Estimate> targets =
                        switch (association) {
                            case "genie" ->
                                Association.startingAt(setup, tones, truth.subList(0, min(count, truth.size())));
                            case "rank" -> Association.rank(setup, tones, count);
                            default -> Association.consensus(setup, tones, count);
                        };
                Estimates answer = Association.checked(setup, tones, targets);
                for (Map.Entry<String, Double> diagnostic : tones.diagnostics().entrySet()) {
                    answer = answer.withDiagnostic(diagnostic.getKey(), diagnostic.getValue());
                }
                return answer;
            }
        };
    }
}
