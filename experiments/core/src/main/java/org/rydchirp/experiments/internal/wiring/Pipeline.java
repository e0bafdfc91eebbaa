package org.rydchirp.experiments.internal.wiring;

import java.util.Arrays;
import java.util.List;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.store.Outcome;
import org.rydchirp.experiments.internal.sweep.SweepPoint;
import org.rydchirp.experiments.pipeline.Impairment;
import org.rydchirp.experiments.pipeline.SceneSource;
import org.rydchirp.experiments.results.Output;
import org.rydchirp.experiments.scoring.Metric;
import org.rydchirp.experiments.scoring.Scoring;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;

/** The stages of a trial, as Guice wired them. */
public record Pipeline(
        SceneSource scenes, List<Impairment> impairments, Scoring scoring, List<Metric> metrics, List<Output> outputs) {
    /** The stages with the values that a point gives their keys. */
    public Pipeline at(SweepPoint point) {
        return new Pipeline(
                point.configured(SceneSource.class, scenes),
                impairments.stream()
                        .map(each -> point.configured(Impairment.class, each))
                        .toList(),
                point.configured(Scoring.class, scoring),
                metrics.stream()
                        .map(each -> point.configured(Metric.class, each))
                        .toList(),
                outputs);
    }

    /** Scores an answer, and takes its metrics. */
    public Outcome judge(
            long trial,
            Setup setup,
            Scene scene,
            SceneBound bound,
            Estimates estimates,
            String failure,
            double seconds,
            double[] tones) {
        return Outcome.of(
                trial,
                Outcome.bounded(scoring.score(setup, scene, bound, estimates.targets()), setup, scene, bound),
                metrics,
                failure,
                seconds,
                estimates,
                tones);
    }

    /** A trial's voltages, impaired. */
    public Capture capture(Simulator simulator, Setup setup, Scene scene, TrialRandom random) {
        Capture capture = simulator.capture(scene, random.stream("noise"));
        for (Impairment impairment : impairments) {
            impairment.apply(setup, capture, random);
            for (int i = 0; i < setup.layout().traces(); i++) {
                if (!Arrays.stream(capture.trace(i / capture.subcarriers(), i % capture.subcarriers()))
                        .allMatch(Double::isFinite)) {
                    throw new BadInputException("The impairment "
                            + impairment.getClass().getName() + " left a voltage that is not finite in frame "
                            + i / capture.subcarriers() + ", counted from 0. Clip it to a number.");
                }
            }
        }
        return capture;
    }
}
