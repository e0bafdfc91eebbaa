package org.rydchirp.waveform.internal.receivers.onecell;

import static java.lang.Math.abs;
import static java.lang.Math.ceil;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.rydchirp.physics.atom.Vapour;
import org.rydchirp.waveform.internal.receivers.Steps;
import org.rydchirp.waveform.sensing.Motion;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TransmittedSignal;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * The instants at which a burst is integrated. Each frame has nodes from the start of its guard to its end, at even steps
 * that fall on the samples, with a shorter step at either end if need be. Immutable.
 */
final class BurstGrid {
    /** The most nodes that an array can hold, with room to spare. */
    private static final double MOST_NODES = 1e9;

    final Setup setup;
    final Steps timeSteps;

    /** In s. */
    final double step;

    final int perSample;
    final int perFrame;

    /** The index, within a frame, of the node of its first sample. */
    final int zero;

    private final Waveform waveform;
    private final TransmittedSignal signal;
    private final double firstStep;
    private final double lastStep;

    /** With so many times the steps that the vapour asks for. */
    BurstGrid(Setup setup, Vapour vapour, double fineness) {
        this.setup = setup;
        waveform = setup.waveform();
        signal = TransmittedSignal.of(waveform);
        double band = KernelPlan.band(setup);
        Receiver receiver = setup.receiver();
        String bandKey = receiver.bandwidth() > waveform.nyquist() ? "receiver.bandwidth" : "waveform.sample-interval";
        String keys = signal.highestOffset() > band ? Steps.DETUNING_KEYS : bandKey;
        double rabi = receiver.referenceRabi() * sqrt(waveform.subcarriers());
        timeSteps = new Steps(receiver, vapour, rabi, signal.highestOffset() + band, keys);
        double longest = timeSteps.length / fineness;
        double nodes = waveform.frameStart(waveform.frames()) / min(longest, waveform.sampleInterval());
        timeSteps.require(
                "Following one cell through this burst",
                nodes,
                MOST_NODES,
                0,
                "use a shorter waveform.frame or waveform.guard, or fewer waveform.frames");
        perSample = (int) ceil(waveform.sampleInterval() / longest);
        step = waveform.sampleInterval() / perSample;
        zero = (int) ceil(waveform.guard() / step - 1e-6);
        int after = (int) max(1, ceil(waveform.frameDuration() / step - 1e-6));
        perFrame = zero + after + 1;
        firstStep = oddStep(waveform.guard() - (zero - 1) * step);
        lastStep = oddStep(waveform.frameDuration() - (after - 1) * step);
    }

    private double oddStep(double length) {
        return abs(length / step - 1) < 1e-5 ? step : length;
    }

    int nodes() {
        return perFrame * waveform.frames();
    }

    int node(int frame, int sample) {
        return frame * perFrame + zero + sample * perSample;
    }

    /** The time in s of a node, from the end of its frame's guard. */
    double time(int node) {
        return max(-waveform.guard(), min(waveform.frameDuration(), (node % perFrame - zero) * step));
    }

    /** The time in s from the node before to each node. A frame begins at the instant at which the last one ends. */
    double[] steps() {
        return IntStream.range(0, nodes())
                .map(node -> node % perFrame)
                .mapToDouble(own -> own == 0 ? 0 : own == perFrame - 1 ? lastStep : own == 1 ? firstStep : step)
                .toArray();
    }

    /** The real and the imaginary part of the reference's Rabi frequency at each node, Ω_l·s_p(t − τ_l). */
    double[][] reference() {
        double[][] field = new double[2][nodes()];
        for (int p = 0; p < waveform.frames(); p++) {
            add(field, p, setup.receiver().referenceRabi(), 0, 0, 0);
        }
        return field;
    }

    /** Adds rabi·s_p(t − τ)·exp(j(ν(T_p + t) + θ)) to one frame, for a delay τ − τ_l in s at the start of the burst. */
    void add(double[][] field, int frame, double rabi, double delay, double doppler, double phase) {
        double drift = setup.motion() == Motion.MOVING
                ? doppler / setup.receiver().sensor().carrier()
                : 0;
        for (int node = frame * perFrame; node < (frame + 1) * perFrame; node++) {
            double elapsed = waveform.frameStart(frame) + time(node);
            Complex value = signal.at(frame, time(node) - setup.receiver().referenceDelay() - delay + drift * elapsed);
            double x = rabi * cos(doppler * elapsed + phase);
            double y = rabi * sin(doppler * elapsed + phase);
            field[0][node] += x * value.getReal() - y * value.getImaginary();
            field[1][node] += x * value.getImaginary() + y * value.getReal();
        }
    }
}
