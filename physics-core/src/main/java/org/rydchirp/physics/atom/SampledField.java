package org.rydchirp.physics.atom;

import org.rydchirp.physics.atom.internal.evolution.FieldSamples;
import org.rydchirp.physics.internal.support.Require;

/**
 * An RF field as its complex Rabi frequency Ω at a row of instants, the <em>nodes</em>, which count from 0. Its phase
 * carries any detuning Δ, as exp(jΔt). It must be smooth from node to node, and a step of 0 lets it jump.
 */
public final class SampledField {
    final FieldSamples samples;

    private SampledField(FieldSamples samples) {
        this.samples = samples;
    }

    /**
     * A view of three arrays, which are not copied. Each distinct step costs a matrix exponential for each velocity
     * class, so use only a few.
     *
     * @param steps the time in s from the node before to each node; the first is 0
     * @param re the real part of Ω in rad/s, of which H34/ħ is half
     * @param im its imaginary part
     */
    public static SampledField of(double[] steps, double[] re, double[] im) {
        Require.atLeast("The number of nodes", steps.length, 1);
        String parts = "that of the real parts, " + re.length + ", and of the imaginary parts, " + im.length;
        boolean alike = re.length == steps.length && im.length == steps.length;
        Require.check(alike, "The number of steps", steps.length, "", parts);
        Require.check(steps[0] == 0, "The first step", steps[0], "s", "0");
        for (int node = 0; node < steps.length; node++) {
            Require.nonNegative("A step", steps[node], "s");
            Require.finite("The Rabi frequency", re[node] + im[node], "rad/s");
        }
        return new SampledField(new FieldSamples(steps, re, im));
    }

    /** The number of nodes. */
    public int nodes() {
        return samples.steps().length;
    }

    /** The time in s that a node stands for: half of the step to each side. */
    public double weight(int node) {
        return samples.weight(node);
    }
}
