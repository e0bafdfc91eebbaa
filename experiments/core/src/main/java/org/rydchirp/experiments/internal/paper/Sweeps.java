package org.rydchirp.experiments.internal.paper;

import java.util.Arrays;
import java.util.function.Supplier;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Experiment;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.DesignRule;

/** The paper's three Monte Carlo figures. Each runs OMP blind and genie-aided on the same tones. */
public abstract class Sweeps implements Experiment {
    private static final Object[] SCHEDULES = {"sc", "dc", "mc-ud", "mc-ed"};

    private final String name;
    private final String description;
    private final Supplier<Definition> definition;

    private Sweeps(String name, String description, Object[] schedules, String key, Object... values) {
        this.name = name;
        this.description = description;
        definition = () -> Definition.defaults()
                .withEstimators("omp", "{id: omp, association: genie}")
                .withSweep("waveform.schedule", schedules)
                .withSweep(key, values);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Definition definition(Catalog installed) {
        return definition.get();
    }

    @Override
    public boolean breaksOnPurpose(Point point, DesignRule rule) {
        return isSingleChirpsStep(point, rule);
    }

    /** The two rates of {@code sc} are meant to be too close. */
    public static boolean isSingleChirpsStep(Point point, DesignRule rule) {
        return rule.name().startsWith("smallest step")
                && Arrays.equals(point.setup().waveform().rates(), Schedules.SC.rates(2, point.rateLimits()));
    }

    /** Fig. 5. */
    public static final class Snr extends Sweeps {
        public Snr() {
            super(
                    "snr",
                    "The error against the signal-to-noise ratio, for four schedules (the paper's Fig. 5)",
                    SCHEDULES,
                    "scene.snr",
                    0,
                    5,
                    10,
                    15,
                    20,
                    25,
                    30,
                    35,
                    40);
        }
    }

    /** Fig. 6. */
    public static final class Targets extends Sweeps {
        public Targets() {
            super(
                    "targets",
                    "The error against the number of targets (the paper's Fig. 6)",
                    SCHEDULES,
                    "scene.targets",
                    1,
                    2,
                    3,
                    4,
                    5,
                    6);
        }
    }

    /** Fig. 7. */
    public static final class Chirps extends Sweeps {
        public Chirps() {
            super(
                    "chirps",
                    "The error against the number of chirp rates (the paper's Fig. 7)",
                    new Object[] {"mc-ud", "mc-ed"},
                    "waveform.frames",
                    2,
                    4,
                    8,
                    16,
                    32);
        }
    }
}
