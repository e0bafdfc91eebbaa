package org.rydchirp.waveform.sensing;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.rydchirp.physics.internal.support.Lazy;

/**
 * Makes the voltages of a scene. Each thread needs its own, since it keeps scratch arrays.
 *
 * <p>{@link #measure} gives, up to rounding, what whitening {@link #capture} gives for the same stream of noise.
 */
public final class Simulator {
    private final Setup setup;
    private final Lazy<Synthesiser> synthesiser;

    private Simulator(Setup setup) {
        this.setup = setup;
        synthesiser = new Lazy<>(() -> requireParameters(setup.signalModel().synthesiser()));
    }

    /** A synthesiser that knows nothing of further parameters would leave them out in silence, so its echo is compared with the shifted one. */
    private Synthesiser requireParameters(Synthesiser given) {
        for (Parameter parameter : setup.parameters().further()) {
            Interval sought = setup.parameters().interval(parameter.name());
            Target plain = setup.region().gridCentres().get(12);
            Target other = plain.with(parameter.name(), sought.high() != 0 ? sought.high() : sought.low());
            int frame = setup.waveform().frames() - 1;
            int channel = setup.channels().count() - 1;
            int element = setup.channels().element(channel);
            Function<Target, double[]> trace = target -> {
                Capture volts = Capture.zeros(setup.layout());
                given.voltages(Scene.of(target), () -> 0, volts);
                return volts.trace(frame, channel);
            };
            if (!setup.asSeen(plain, frame, element).equals(setup.asSeen(other, frame, element))
                    && Arrays.equals(trace.apply(plain), trace.apply(other))) {
                throw new IllegalArgumentException(
                        "The receiver " + setup.receiver().frontEnd().id() + " simulates no " + parameter.name()
                                + ". Use another receiver, or have its synthesiser simulate Setup.asSeen of each target.");
            }
        }
        return given;
    }

    /** A simulator for a setup. */
    public static Simulator of(Setup setup) {
        return new Simulator(setup);
    }

    /** The voltages without noise. */
    public Capture noiseFree(Scene scene) {
        return volts(scene, () -> 0);
    }

    /** The voltages with noise. */
    public Capture capture(Scene scene, UniformRandomProvider noise) {
        return volts(scene, ZigguratSampler.NormalizedGaussian.of(noise)::sample);
    }

    /** The whitened measurement. */
    public Measurement measure(Scene scene, UniformRandomProvider noise) {
        return measure(scene, noise, new Measurement(setup));
    }

    /** Overwrites and returns an earlier measurement of the same shape, so that a trial allocates no traces. */
    public Measurement measure(Scene scene, UniformRandomProvider noise, Measurement into) {
        scene.targets().forEach(setup.parameters()::requireKnown);
        into.whitened.requireShape(setup.layout());
        into.setup = setup;
        DoubleSupplier gaussian = ZigguratSampler.NormalizedGaussian.of(noise)::sample;
        if (setup.noise().isKnown() && !setup.removesClutter() && !(setup.signalModel() instanceof NoisySignal)) {
            into.hasVolts = false;
            synthesiser.get().whitened(scene, gaussian, into.whitened);
        } else {
            // Means, spurs or clutter are about to be taken out, so the voltages could not be worked out again.
            Capture volts = into.ownVolts();
            synthesiser.get().voltages(scene, gaussian, volts);
            setup.signalModel().whiten(volts, null, into.whitened);
        }
        return into.withoutClutter();
    }

    private Capture volts(Scene scene, DoubleSupplier gaussian) {
        scene.targets().forEach(setup.parameters()::requireKnown);
        Capture capture = Capture.zeros(setup.layout());
        synthesiser.get().voltages(scene, gaussian, capture);
        return capture;
    }
}
