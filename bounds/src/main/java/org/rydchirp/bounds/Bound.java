package org.rydchirp.bounds;

import java.util.function.Function;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;

/** A lower bound on the error of unbiased estimators. {@link Bounds} has the built-in ones. */
public interface Bound {
    /** The name that {@code bound} gives in a definition, in lower case. */
    String id();

    /** Whether it holds for a setup's front end. By default it does where the receiver has the paper's traces and their static gain. */
    default boolean serves(Setup setup) {
        return setup.hasATracePerSubcarrier();
    }

    /** Does the work that all scenes of a setup share. The function is safe to call from several threads. */
    Function<Scene, SceneBound> prepare(Setup setup);

    /** The bound of one scene. For many scenes, {@link #prepare} once. */
    default SceneBound evaluate(Setup setup, Scene scene) {
        if (!serves(setup)) {
            throw new IllegalArgumentException("The bound " + id() + " does not serve the receiver "
                    + setup.receiver().frontEnd().id() + ". Use the coherent bound.");
        }
        return prepare(setup).apply(scene);
    }
}
