package org.rydchirp.experiments.results;

import java.util.Map;

/** How one estimator, or a task, did at one point. A figure that is undefined is NaN. Not for users to implement. */
public interface Summary {
    /** The point's index in the sweep, from 0. */
    int point();

    /** The point's value for each swept key: a number in SI, Hz or dB, or a text. */
    Map<String, Object> coordinates();

    /** The estimator's label, or the task's id. */
    String estimator();

    /** Whether the estimator was given the true association. */
    boolean isGenieAided();

    /** The id of the bound that it is held against. */
    String boundId();

    /** The number of trials, failed ones included. */
    long trials();

    /** The number of trials in which the estimator threw, or gave an invalid answer. They miss all their targets. */
    long failures();

    /** Why there are no more trials: {@code trials}, {@code precision}, {@code shard} or {@code partial}. */
    String stopReason();

    /** The mean SNR of the targets, in dB. */
    double snr();

    /** The share of targets that are outliers. */
    double outlierRate();

    /** False alarms per trial. */
    double falseAlarmsPerTrial();

    /** The share of trials with as many estimates as targets. */
    double countCorrectRate();

    /** The accuracy in range, in m. */
    Accuracy range();

    /** The accuracy in velocity, in m/s. */
    Accuracy velocity();

    /** The accuracy in {@code range}, in {@code velocity} and in each further parameter, by name. A task has none. */
    default Map<String, Accuracy> accuracies() {
        return Map.of("range", range(), "velocity", velocity());
    }

    /** The mean of each added metric with its interval, by name. For a task these are its values, and their bounds as NAME_bound. */
    Map<String, Measured> metrics();

    /** The mean of each of the estimator's own diagnostics over the trials that gave it, with its interval, by name. */
    default Map<String, Measured> diagnostics() {
        return Map.of();
    }

    /** The estimator's own time per trial, in s. A search that several estimators share counts for each. */
    double secondsPerTrial();
}
