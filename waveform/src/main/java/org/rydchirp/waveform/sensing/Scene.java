package org.rydchirp.waveform.sensing;

import static java.lang.Math.PI;
import static java.lang.Math.log10;
import static java.lang.Math.pow;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Require;

/** The targets of one burst: the truth, which no estimator sees. Immutable, and may be empty. */
public final class Scene {
    private final List<Target> targets;

    private Scene(List<Target> targets) {
        this.targets = List.copyOf(targets);
    }

    /** A scene of the given targets. */
    public static Scene of(Target... targets) {
        return new Scene(List.of(targets));
    }

    /** A scene of the given targets. */
    public static Scene of(List<Target> targets) {
        return new Scene(targets);
    }

    /**
     * A scene with range, velocity and phase drawn uniformly. A scene with more targets from the same stream begins
     * with the same ones.
     *
     * @param snr the mean SNR of the targets, in dB
     * @param powerSpread the span in dB over which their powers are drawn uniformly, before rescaling to that mean
     */
    public static Scene random(int count, Region region, double snr, double powerSpread, UniformRandomProvider random) {
        Require.atLeast("The number of targets", count, 0);
        Require.nonNegative("The power spread", powerSpread, "dB");
        List<Target> drawn = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            drawn.add(Target.of(
                            region.range().at(random.nextDouble()),
                            region.velocity().at(random.nextDouble()))
                    .withPhase(2 * PI * random.nextDouble())
                    .withSnr(powerSpread * random.nextDouble()));
        }
        return new Scene(drawn).withMeanSnr(snr);
    }

    /** A copy with every power scaled alike, so that their mean is the given SNR in dB. */
    public Scene withMeanSnr(double snr) {
        double mean = targets.stream()
                .mapToDouble(target -> pow(10, target.snr() / 10))
                .average()
                .orElse(1);
        return new Scene(targets.stream()
                .map(target -> target.withSnr(target.snr() + snr - 10 * log10(mean)))
                .toList());
    }

    /** The targets, in the order given or drawn. */
    public List<Target> targets() {
        return targets;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Scene that && targets.equals(that.targets);
    }

    @Override
    public int hashCode() {
        return targets.hashCode();
    }

    @Override
    public String toString() {
        return targets.toString();
    }
}
