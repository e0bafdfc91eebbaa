package org.rydchirp.waveform.sensing;

import static java.lang.Math.PI;
import static java.lang.Math.pow;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.physics.internal.support.Require;

/** A point target. Immutable. */
public final class Target {
    private final double range;
    private final double velocity;
    private final double phase;
    private final double snr;

    private final SortedMap<String, Double> further;

    private Target(double range, double velocity, double phase, double snr, SortedMap<String, Double> further) {
        this.further = further;
        this.range = Require.nonNegative("The range", range, "m");
        this.velocity = Require.finite("The velocity", velocity, "m/s");
        this.phase = Require.finite("The phase", phase, "rad");
        this.snr = Require.finite("The SNR", snr, "dB");
    }

    /** A target at a range in m with a velocity in m/s, with phase 0 and an SNR of 20 dB. */
    public static Target of(double range, double velocity) {
        return new Target(range, velocity, 0, 20, Collections.emptySortedMap());
    }

    /** A copy with another phase, in rad. */
    public Target withPhase(double phase) {
        return new Target(range, velocity, phase, snr, further);
    }

    /** A copy with another SNR, in dB. */
    public Target withSnr(double snr) {
        return new Target(range, velocity, phase, snr, further);
    }

    /** A copy with the value of a further {@link Parameter}, in that one's unit. */
    public Target with(String parameter, double value) {
        SortedMap<String, Double> copy = new TreeMap<>(further);
        copy.put(parameter, Require.finite("The " + parameter, value, ""));
        return new Target(range, velocity, phase, snr, Collections.unmodifiableSortedMap(copy));
    }

    /** The value of a further {@link Parameter}; 0 if it was not given. */
    public double value(String parameter) {
        return further.getOrDefault(parameter, 0.0);
    }

    /** The further parameters that were given, in the order of their names. */
    public Set<String> parameters() {
        return further.keySet();
    }

    /** The range in m. */
    public double range() {
        return range;
    }

    /** The velocity in m/s; positive approaches. */
    public double velocity() {
        return velocity;
    }

    /** The echo's phase θ in rad. */
    public double phase() {
        return phase;
    }

    /**
     * The echo's phase in rad at each of some antennas: θ at the first, and at the others as if drawn at random. They
     * follow from the range, the velocity and θ alone, so every capture of a scene has the same.
     */
    double[] phasesAt(int antennas) {
        UniformRandomProvider random =
                TrialRandom.of(Arrays.hashCode(new double[] {range, velocity, phase}), 0).stream("antennas");
        double[] phases = new double[antennas];
        Arrays.setAll(phases, antenna -> antenna == 0 ? phase : 2 * PI * random.nextDouble());
        return phases;
    }

    /** The SNR per trace in dB, Eq. (62): the square of {@link #amplitude}. */
    public double snr() {
        return snr;
    }

    /** The echo's amplitude a in the whitened measurement, Eq. (44). */
    public double amplitude() {
        return pow(10, snr / 20);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Target that && Arrays.equals(values(), that.values()) && further.equals(that.further);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values());
    }

    private double[] values() {
        return new double[] {range, velocity, phase, snr};
    }

    @Override
    public String toString() {
        return Numbers.rounded(range, 6) + " m, " + Numbers.rounded(velocity, 6) + " m/s, " + Numbers.brief(snr) + " dB"
                + further.entrySet().stream()
                        .map(each -> ", " + each.getKey() + " " + Numbers.rounded(each.getValue(), 6))
                        .collect(joining());
    }
}
