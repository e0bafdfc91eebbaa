package org.rydchirp.experiments.internal.run;

import java.util.Arrays;
import java.util.List;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.definition.Vocabulary;
import org.rydchirp.experiments.internal.store.Outcome;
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
        Vocabulary vocabulary,
        SceneSource scenes,
        List<Impairment> impairments,
        Scoring scoring,
        List<Metric> metrics,
        List<Output> outputs) {
    /** Scores an answer, and takes its metrics. */
    public Outcome judge(long trial, Setup setup, Scene scene, SceneBound bound, Answer answer, double seconds) {
        return Outcome.of(
                trial,
                scoring.score(setup, scene, bound, answer.estimates().targets()),
                metrics,
                answer.failure(),
                seconds,
                answer.estimates().warnings());
    }

    /** A trial's voltages, impaired. */
    public Capture capture(Simulator simulator, Setup setup, Scene scene, TrialRandom random) {
        Capture capture = simulator.capture(scene, random.stream("noise"));
        for (Impairment impairment : impairments) {
            impairment.apply(setup, capture, random);
            for (int i = 0; i < setup.waveform().traces(); i++) {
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
