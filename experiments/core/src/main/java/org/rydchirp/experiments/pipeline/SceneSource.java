package org.rydchirp.experiments.pipeline;

import org.rydchirp.experiments.definition.Point;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.TrialRandom;

/** The stage that makes a trial's scene. Several threads call it at once. By default it is {@link Point#scene}. */
@FunctionalInterface
public interface SceneSource {
    /** The scene of a trial. All of its randomness must come from {@code random}. It is for the source to apply {@link Point#snr}, and to give as many targets as the point's setup tells the estimators of. */
    Scene scene(Point point, TrialRandom random);
}
