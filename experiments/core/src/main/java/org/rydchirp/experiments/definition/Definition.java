package org.rydchirp.experiments.definition;

import java.nio.file.Path;
import java.util.Optional;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.internal.service.RunService;
import org.rydchirp.waveform.sensing.Scene;

/**
 * The keys that a user has given, over the defaults. Immutable, and not for users to implement. Each value is checked as it is given, and a bad one is
 * refused with {@link BadInputException}. Names that a plugin may bring, and its keys, are checked when the definition is run.
 *
 * <pre>{@code
 * Definition.defaults().with("waveform.schedule", "mc-sym").withSweep("scene.snr", 10, 20, 30).with("trials", 500)
 * }</pre>
 */
public interface Definition {
    /** A definition that gives no key. */
    static Definition defaults() {
        return RunService.find().defaults();
    }

    /** Reads a YAML file in UTF-8, UTF-16 or Windows-1252. */
    static Definition read(Path file) {
        return RunService.find().read(file);
    }

    /** Reads YAML text. Errors name it as {@code source}. */
    static Definition parse(String yaml, String source) {
        return RunService.find().parse(yaml, source);
    }

    /** A copy with one dotted key set to a YAML value, as {@code --set} does; an array or a collection is a list. A bare frequency is in Hz here, unlike the rad/s of a setup. It displaces its alternative, and a sweep over it. */
    Definition with(String key, Object value);

    /** The same, with the name of the place that the value came from, such as a flag, for errors to give. */
    Definition with(String key, Object value, String origin);

    /** A copy that also sweeps a dotted key over YAML values. Several keys make a grid, in which the last varies fastest. */
    Definition withSweep(String key, Object... values);

    /** A copy with these estimators, each an id or YAML like <code>{id: omp, grid: 16384}</code>. */
    Definition withEstimators(String... estimators);

    /** A copy whose scene is exactly these targets, phases and SNRs included. */
    Definition withScene(Scene scene);

    /** A copy in which the keys that another definition gives take the place of this one's. */
    Definition overlaidWith(Definition top);

    /** The installed experiment that this definition starts from. */
    Optional<String> experiment();

    /** An entry of a stored definition's {@code provenance}, such as {@code format} or {@code rydchirp}, as text. */
    Optional<String> provenance(String key);

    /** The keys that are given, as YAML. The definition of a run's results has them all. */
    String toYaml();
}
