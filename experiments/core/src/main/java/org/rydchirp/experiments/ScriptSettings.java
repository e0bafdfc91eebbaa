package org.rydchirp.experiments;

import java.time.Duration;
import org.rydchirp.physics.internal.support.Require;

/** How estimators that are scripts are run. No definition can change this, and no result depends on it. Immutable. */
public final class ScriptSettings {
    private final String python;
    private final String octave;
    private final Duration timeLimit;

    private ScriptSettings(String python, String octave, Duration timeLimit) {
        this.python = python;
        this.octave = octave;
        this.timeLimit = timeLimit;
    }

    /** The interpreters that the environment's {@code RYDCHIRP_PYTHON} and {@code RYDCHIRP_OCTAVE} name, else those on the path, and 60 s for each measurement. */
    public static ScriptSettings defaults() {
        return new ScriptSettings(
                System.getenv().getOrDefault("RYDCHIRP_PYTHON", ""),
                System.getenv().getOrDefault("RYDCHIRP_OCTAVE", ""),
                Duration.ofSeconds(60));
    }

    /** A copy with another Python: a program's name or path, or the folder of a virtual environment. */
    public ScriptSettings withPython(String python) {
        return new ScriptSettings(python, octave, timeLimit);
    }

    /** A copy with another Octave: a program's name or path. */
    public ScriptSettings withOctave(String octave) {
        return new ScriptSettings(python, octave, timeLimit);
    }

    /** A copy with another limit on the time for one measurement. A script that passes it fails that trial, and its interpreter is replaced. */
    public ScriptSettings withTimeLimit(Duration timeLimit) {
        Require.check(timeLimit.toMillis() > 0, "The time limit", (double) timeLimit.toMillis(), "ms", "1 ms or more");
        return new ScriptSettings(python, octave, timeLimit);
    }

    /** The chosen Python, or nothing for that on the path. */
    public String python() {
        return python;
    }

    /** The chosen Octave, or nothing for that on the path. */
    public String octave() {
        return octave;
    }

    /** The limit on the time for one measurement. */
    public Duration timeLimit() {
        return timeLimit;
    }
}
