package org.rydchirp.experiments.definition;

import java.util.List;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.SceneBound;
import org.rydchirp.waveform.chirp.RateLimits;
import org.rydchirp.waveform.sensing.DesignRule;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TrialRandom;

/** One point of a sweep: a definition with one value for each key, and the setup and scenes that it stands for. Not for users to implement. */
public interface Point {
    /** The definition, without a sweep. */
    Definition definition();

    /** What estimators are told. */
    Setup setup();

    /** The estimators, ordered by label. */
    List<EstimatorChoice> estimators();

    /** The bound of estimators that name none of their own. */
    Bound bound();

    /** The room that schedules have. */
    RateLimits rateLimits();

    /** The number of trials. */
    long trials();

    /** The seed. */
    long seed();

    /** The mean SNR in dB, as given or as it follows from the echo field. */
    double snr();

    /** Whether the definition lists its targets, rather than having them drawn. */
    boolean listsTargets();

    /** The scene that the definition gives a trial; what a listed target leaves out is drawn. An experiment with a scene source of its own may use another. */
    Scene scene(TrialRandom random);

    /** What is allowed but probably not meant, in the keys themselves. */
    List<String> warnings();

    /** Where the scene's targets are drawn. Estimators search the setup's region, which may be another. */
    Region sceneRegion();

    /** The design rules, and the front end's checks of its own approximations, which may take a second or two. */
    List<DesignRule> rules();

    /**
     * The mean of a bound over the {@link Region#gridCentres} of the scene's region, for one target at a time with this
     * point's echo field. It is given as the bound of one target.
     */
    SceneBound meanBound(Bound bound);
}
