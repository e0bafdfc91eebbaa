package org.rydchirp.waveform.sensing;

import static java.lang.Math.PI;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.internal.support.Require;

/**
 * The AFDM symbols x_m that the subcarriers carry, each of size 1. The receiver knows them, and they are the same in
 * every trial. They matter only where the subcarriers share one cell. Immutable.
 */
public final class Symbols {
    private enum Kind {
        CHIRP,
        ONES,
        QPSK,
        LISTED
    }

    private final Kind kind;
    private final long seed;
    private final List<Double> listed;

    private Symbols(Kind kind, long seed, List<Double> listed) {
        this.kind = kind;
        this.seed = seed;
        this.listed = listed;
    }

    /** exp(jπm²/N), which keeps the signal's envelope nearly flat. */
    public static Symbols chirp() {
        return new Symbols(Kind.CHIRP, 0, List.of());
    }

    /** All 1, which makes the signal a train of pulses. */
    public static Symbols ones() {
        return new Symbols(Kind.ONES, 0, List.of());
    }

    /** Random data, new in each frame, with the phases ±π/4 and ±3π/4. */
    public static Symbols qpsk(long seed) {
        return new Symbols(Kind.QPSK, seed, List.of());
    }

    /** One phase in rad for each subcarrier, the same in every frame. */
    public static Symbols of(double... phases) {
        Arrays.stream(phases).forEach(phase -> Require.finite("A symbol's phase", phase, "rad"));
        return new Symbols(Kind.LISTED, 0, Arrays.stream(phases).boxed().toList());
    }

    /**
     * The phases in rad of one frame's symbols.
     *
     * @throws IllegalArgumentException if they were listed for another number of subcarriers
     */
    public double[] phases(int frame, int subcarriers) {
        Require.check(
                kind != Kind.LISTED || listed.size() == subcarriers,
                "The number of symbols",
                listed.size(),
                "",
                "that of the subcarriers, " + subcarriers);
        UniformRandomProvider data = TrialRandom.of(seed, frame).stream("symbols");
        return Each.array(subcarriers, m -> switch (kind) {
            case CHIRP -> PI * m * m / subcarriers;
            case ONES -> 0;
            case QPSK -> PI / 4 + PI / 2 * data.nextInt(4);
            case LISTED -> listed.get(m);
        });
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Symbols that && kind == that.kind && seed == that.seed && listed.equals(that.listed);
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return kind == Kind.LISTED
                ? listed.toString()
                : kind.name().toLowerCase(Locale.ROOT) + (kind == Kind.QPSK ? " of seed " + seed : "");
    }
}
