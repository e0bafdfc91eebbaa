package org.rydchirp.waveform.sensing;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.noise.AddedDensity;

/** The noise of a setup's whitened traces, as estimators and bounds have to allow for it. Safe to share between threads. */
public final class NoiseModel {
    private final Setup setup;

    NoiseModel(Setup setup) {
        this.setup = setup;
    }

    /** Its independent sources: the sensor's own if the receiver has an atom, and then those that were added. */
    public List<NoiseSource> sources() {
        Receiver receiver = setup.receiver();
        List<NoiseSource> own =
                receiver.frontEnd().hasAtom() ? receiver.sensor().noiseSources() : List.of();
        return Stream.concat(own.stream(), receiver.addedNoise().stream()).toList();
    }

    boolean hasAddedDensity() {
        return setup.receiver().addedNoise().stream().anyMatch(this::hasDensity);
    }

    boolean hasDensity(NoiseSource source) {
        return AddedDensity.isIn(source, setup.receiver().sensor(), setup.sampling());
    }

    /** Whether its level is known in volts, as an atom's is. If not, each capture is scaled by its own noise, and its bias is unknown too. */
    public boolean isKnown() {
        return setup.signalModel().isCalibrated();
    }

    /**
     * Whether estimators may take it as the same at every beat. They may not with a complex gain, which an atom's real gain
     * becomes with any added noise, even a spur alone.
     */
    public boolean isWhite() {
        return !(setup.signalModel().structure() instanceof EchoStructure.ComplexGain);
    }

    /** Takes out of a trace, in place, what whitening takes out of a capture because its size is unknown, such as the mean or a spur. */
    public void removeUnknowns(int frame, int channel, double[] trace) {
        if (!isKnown()) {
            Kernels.removeMean(trace);
        }
        if (setup.signalModel() instanceof NoisySignal noisy) {
            noisy.spurs(frame, channel).remove(trace);
        }
    }

    /** One burst of whitened noise. */
    public Capture draw(UniformRandomProvider random) {
        Capture noise = Capture.zeros(setup.layout());
        setup.signalModel()
                .synthesiser()
                .whitened(Scene.of(), ZigguratSampler.NormalizedGaussian.of(random)::sample, noise);
        return noise;
    }
}
