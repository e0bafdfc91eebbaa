package org.rydchirp.experiments.scoring;

import java.util.List;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;

/** The stage that matches estimates to targets and judges them. Several threads call it at once. */
@FunctionalInterface
public interface Scoring {
    /** Scores one trial. A failed trial has no estimates. */
    TrialScore score(Setup setup, Scene scene, SceneBound bound, List<Estimate> estimates);

    /**
     * Matches one to one, by the least Σ (Δ/span)² over range, velocity and the further parameters that an estimate gives, with
     * the spans that are searched. A target that is missed, or off by more than five times its bound in any of them, is an outlier.
     */
    static Scoring standard() {
        return new StandardScoring();
    }
}
