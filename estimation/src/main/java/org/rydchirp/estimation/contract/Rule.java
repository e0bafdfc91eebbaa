package org.rydchirp.estimation.contract;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.Waveform;

/** How the rules of every contract are tried and reported. */
final class Rule {
    static final int THREADS = 4;
    static final int CASES = 4;

    private Rule() {}

    static Check check(String rule, Callable<String> test) {
        try {
            return new Check(rule, true, test.call());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Check(rule, false, "it was interrupted");
        } catch (Exception | LinkageError | StackOverflowError | AssertionError e) {
            return new Check(
                    rule, false, describe(e instanceof ExecutionException && e.getCause() != null ? e.getCause() : e));
        }
    }

    static String describe(Throwable fault) {
        StackTraceElement[] stack = fault.getStackTrace();
        return fault instanceof Breach
                ? String.valueOf(fault.getMessage())
                : "it threw " + fault + (stack.length > 0 ? " at " + stack[0] : "");
    }

    static final class Breach extends RuntimeException {
        Breach(String message) {
            super(message);
        }
    }

    static void require(boolean kept, String otherwise) {
        if (!kept) {
            throw new Breach(otherwise);
        }
    }

    /** Requires that several threads at once, each in its own order, get the answers that each case has alone. */
    static void requireSameOnThreads(IntFunction<?> alone, IntFunction<?> together, String otherwise)
            throws InterruptedException, ExecutionException {
        Object[] expected = IntStream.range(0, CASES).mapToObj(alone).toArray();
        IntPredicate same = turn -> Objects.deepEquals(together.apply(turn % CASES), expected[turn % CASES]);
        IntFunction<Callable<Boolean>> task =
                first -> () -> IntStream.range(first, first + 8 * CASES).allMatch(same);
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            for (Future<Boolean> kept : pool.invokeAll(Each.list(THREADS, task))) {
                require(kept.get(), otherwise);
            }
        } finally {
            pool.shutdownNow();
        }
    }

    /** A target at some fractions of the way across the search region. */
    static Target target(Setup setup, double range, double velocity) {
        return Target.of(
                setup.region().range().at(range), setup.region().velocity().at(velocity));
    }

    static void verify(List<Check> checks, String headline) {
        String broken = checks.stream()
                .filter(check -> !check.passed())
                .map(check -> "\n  " + check)
                .collect(joining());
        if (!broken.isEmpty()) {
            throw new AssertionError(headline + broken);
        }
    }

    /** A setup that is small enough for every rule to run quickly. */
    static Setup smallSetup() {
        return Setup.defaults()
                .withWaveform(Waveform.defaults()
                        .withSchedule(Schedules.MC_UD, 6)
                        .withSubcarriers(2)
                        .withFrameDuration(25.6e-6));
    }
}
