package org.rydchirp.experiments.internal.studies;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.DesignRule;

/** The paper's Monte Carlo figures. Each runs OMP blind and genie-aided on the same tones, for several schedules. */
public abstract class Sweeps extends BuiltIn {
    private final UnaryOperator<Definition> ownKeys;

    private Sweeps(String name, String description, UnaryOperator<Definition> ownKeys) {
        super(name, description);
        this.ownKeys = ownKeys;
    }

    @Override
    public Definition definition(Catalog installed) {
        return ownKeys.apply(Definition.defaults()
                .withEstimators("omp", "{id: omp, association: genie}")
                .withSweep("waveform.schedule", "sc", "dc", "mc-ud", "mc-ed"));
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

    public static final class Snr extends Sweeps {
        public Snr() {
            super(
                    "snr",
                    "The error against the signal-to-noise ratio, for four schedules (the paper's Fig. 5)",
                    base -> base.withSweep("scene.snr", 0, 5, 10, 15, 20, 25, 30, 35, 40));
        }
    }

    public static final class Targets extends Sweeps {
        public Targets() {
            super(
                    "targets",
                    "The error against the number of targets (the paper's Fig. 6)",
                    base -> base.withSweep("scene.targets", 1, 2, 3, 4, 5, 6));
        }
    }

    public static final class Chirps extends Sweeps {
        public Chirps() {
            super(
                    "chirps",
                    "The error against the number of chirp rates (the paper's Fig. 7)",
                    base -> base.withSweep("waveform.schedule", "mc-ud", "mc-ed")
                            .withSweep("waveform.frames", 2, 4, 8, 16, 32));
        }
    }

    /**
     * Most of the paper's claims rest on these points, where rare collisions of tones make the errors so uneven that a few
     * hundred trials cannot order two schedules.
     */
    public static final class At20Db extends Sweeps {
        public At20Db() {
            super(
                    "schedules",
                    "The four schedules at 20 dB, with enough trials to tell them apart",
                    base -> base.with("trials", 2000));
        }
    }
}
