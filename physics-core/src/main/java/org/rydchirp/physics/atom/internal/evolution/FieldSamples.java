package org.rydchirp.physics.atom.internal.evolution;

/** An RF field at instants, its nodes: the time in s from the node before, and the two parts of Ω in rad/s. */
public record FieldSamples(double[] steps, double[] re, double[] im) {
    /** The time in s that a node stands for: half of the step to each side. */
    public double weight(int node) {
        return (steps[node] + stepAfter(node)) / 2;
    }

    double stepAfter(int node) {
        return node + 1 < steps.length ? steps[node + 1] : 0;
    }
}
