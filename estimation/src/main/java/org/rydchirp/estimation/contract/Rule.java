package org.rydchirp.estimation.contract;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** How the rules of every contract are tried and reported. */
final class Rule {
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
        return fault instanceof Breach
                ? String.valueOf(fault.getMessage())
                : "it threw " + fault
                        + Arrays.stream(fault.getStackTrace())
                                .findFirst()
                                .map(frame -> " at " + frame)
                                .orElse("");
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

    static void verify(List<Check> checks, String headline) {
        String broken = checks.stream()
                .filter(check -> !check.passed())
                .map(check -> "\n  " + check)
                .collect(joining());
        if (!broken.isEmpty()) {
            throw new AssertionError(headline + broken);
        }
    }

    /** A setup on which every rule is quick. */
    static Setup smallSetup() {
        return Setup.defaults()
                .withWaveform(Waveform.defaults()
                        .withSchedule(Schedules.MC_UD, 6)
                        .withSubcarriers(2)
                        .withFrameDuration(25.6e-6));
    }
}
