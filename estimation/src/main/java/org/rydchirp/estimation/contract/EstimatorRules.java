package org.rydchirp.estimation.contract;

import static java.lang.Math.abs;
import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Resources;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;

/** The rules of the {@link Contract}, tried on one estimator and one setup. */
final class EstimatorRules {

    private final EstimatorProvider provider;
    private final Options options;
    private final Setup setup;

    /** The suppliers and estimators that the present rule has made and must close, newest first. */
    private final Deque<Object> open = new ArrayDeque<>();

    EstimatorRules(EstimatorProvider provider, Options options, Setup setup) {
        this.provider = provider;
        this.options = options;
        this.setup = setup;
    }

    List<Check> check() {
        return List.of(
                check("finds-a-clean-target", this::findsCleanTarget),
                check("repeatable", this::isRepeatable),
                check("same-on-any-thread", this::isSameOnThreads),
                check("leaves-input-unchanged", this::leavesInput),
                check("keeps-nothing", this::keepsNothing),
                check("finite-output", this::isFinite),
                check("odd-setups", this::handlesOddSetups));
    }

    private Check check(String rule, Callable<String> test) {
        return Rule.check(rule, () -> {
            try {
                return test.call();
            } finally {
                closeAll();
            }
        });
    }

    private <T> T opened(T resource) {
        open.push(requireNonNull(resource, "prepare or its supplier returned null"));
        return resource;
    }

    private void closeAll() {
        while (!open.isEmpty()) {
            Resources.close(open.pop());
        }
    }

    private Estimator estimator(int targets) {
        return opened(prepare(targets).get());
    }

    boolean isDeclined() {
        try {
            var unused = prepare(1);
            closeAll();
            return false;
        } catch (RuntimeException | LinkageError e) {
            return e instanceof UnsupportedSetupException;
        }
    }

    private Supplier<Estimator> prepare(int targets) {
        if (!provider.serves(setup)) {
            throw new UnsupportedSetupException("It does not serve the receiver "
                    + setup.receiver().frontEnd().id() + ".");
        }
        return opened(provider.prepare(setup.withTargetCount(targets), options));
    }

    private static Measurement measure(Setup setup, int targets, double snr, int trial) {
        TrialRandom random = TrialRandom.of(1, trial);
        return Simulator.of(setup)
                .measure(Scene.random(targets, setup.region(), snr, 0, random.stream("scene")), random.stream("noise"))
                .ofTrial(random);
    }

    private List<Estimate> answer(Estimator estimator, int trial) {
        return estimator.estimate(measure(setup, 2, 25, trial)).targets();
    }

    private List<Estimate> answerOnce(Supplier<Estimator> estimators, int trial) {
        Estimator estimator = estimators.get();
        try {
            return answer(estimator, trial);
        } finally {
            Resources.close(estimator);
        }
    }

    private String findsCleanTarget() {
        Estimator estimator = estimator(1);
        for (double place : new double[] {0.37, 0.81}) {
            Target target = Rule.target(setup, place, place - 0.3).withPhase(1).withSnr(40);
            Measurement measurement =
                    Simulator.of(setup).measure(Scene.of(target), TrialRandom.of(1, 0).stream("noise"));
            List<Estimate> found = estimator.estimate(measurement).targets();
            Rule.require(
                    found.size() == 1 && isNear(found.get(0), target),
                    "for one target at " + target + " it gave " + found);
        }
        return "a target at 40 dB is found within half a cell";
    }

    /** Whether the beats agree to half a cell in every frame, which even a coarse grid manages. */
    private boolean isNear(Estimate estimate, Target target) {
        double delay = setup.delayOf(estimate.range());
        double doppler = setup.dopplerOf(estimate.velocity());
        double halfCell = setup.waveform().frequencyResolution() / 2;
        return IntStream.range(0, setup.waveform().frames())
                .allMatch(p -> abs(setup.beat(p, delay, doppler) - setup.beat(p, target)) < halfCell);
    }

    private String isRepeatable() {
        List<Estimate> first = answer(estimator(2), 0);
        List<Estimate> second = answer(estimator(2), 0);
        Rule.require(
                first.equals(second),
                "the same measurement gave " + first + " and then " + second
                        + "; take all randomness from the measurement's seed");
        return "the same measurement gives the same answer";
    }

    private String isSameOnThreads() throws InterruptedException, ExecutionException {
        Supplier<Estimator> estimators = prepare(2);
        IntFunction<List<Estimate>> answer = trial -> answerOnce(estimators, trial);
        Rule.requireSameOnThreads(
                answer,
                answer,
                "the answer changed on another thread; make scratch arrays inside the supplier, not in prepare");
        return Rule.THREADS + " threads at once give the same answers";
    }

    private String leavesInput() {
        Measurement given = measure(setup, 2, 25, 0);
        Measurement kept = measure(setup, 2, 25, 0);
        var unused = estimator(2).estimate(given);
        for (int p = 0; p < setup.waveform().frames(); p++) {
            for (int m = 0; m < setup.channels().count(); m++) {
                boolean same = Arrays.equals(given.trace(p, m), kept.trace(p, m));
                Rule.require(same, "it changed the measurement, which other estimators share");
            }
        }
        return "the measurement is as it was";
    }

    private String keepsNothing() {
        Estimator used = estimator(2);
        // The used estimator answers first, since making a new one in between could reset a state that they share.
        List<List<Estimate>> inTurn = Each.list(Rule.CASES, trial -> answer(used, trial));
        for (int trial = 0; trial < Rule.CASES; trial++) {
            Rule.require(
                    inTurn.get(trial).equals(answer(estimator(2), trial)),
                    "after " + trial
                            + " other measurements its answer differs from a new estimator's; reset its state in each call");
        }
        return "earlier measurements do not change an answer";
    }

    private String isFinite() {
        Estimator estimator = estimator(2);
        requireValid("noise alone", estimator.estimate(measure(setup, 0, 0, 0)), 2);
        Measurement silence = Measurement.whiten(setup, Simulator.of(setup).noiseFree(Scene.of()));
        requireValid("neither noise nor targets", estimator.estimate(silence), 2);
        requireValid("fewer targets than it was told", estimator.estimate(measure(setup, 1, 100, 1)), 2);
        requireValid("more targets than it was told", estimator.estimate(measure(setup, 5, 30, 2)), 2);
        return "silence, noise, and too few or too many targets give finite estimates";
    }

    private static void requireValid(String input, Estimates estimates, int most) {
        int count = estimates.targets().size();
        Rule.require(
                count <= most,
                "with " + input + " it gave " + count + " estimates, more than the " + most + " asked for");
        Rule.require(
                estimates.targets().stream()
                        .allMatch(each -> Double.isFinite(each.range()) && Double.isFinite(each.velocity())),
                "with " + input + " it gave " + estimates + "; leave out a target that cannot be found");
    }

    private String handlesOddSetups() {
        List<String> declined = new ArrayList<>();
        OddSetups.around(setup.withTargetCount(1)).forEach((name, odd) -> {
            if (!provider.serves(odd)) {
                declined.add(name);
                return;
            }
            boolean prepared = false;
            try {
                Supplier<Estimator> estimators = opened(provider.prepare(odd, options));
                prepared = true;
                Estimates found = opened(estimators.get())
                        .estimate(measure(odd, odd.targetCount().orElse(1), 30, 0));
                requireValid(name, found, odd.targetCount().orElse(Integer.MAX_VALUE));
            } catch (Rule.Breach e) {
                throw e;
            } catch (RuntimeException e) {
                boolean hasReason = !Objects.toString(e.getMessage(), "").isBlank();
                Rule.require(
                        !prepared && e instanceof UnsupportedSetupException && hasReason,
                        "with " + name + " " + Rule.describe(e)
                                + "; handle it or, in Java, throw UnsupportedSetupException with a reason from prepare");
                declined.add(name);
            }
        });
        return declined.isEmpty() ? "all are handled" : "it declines " + String.join(", ", declined);
    }
}
