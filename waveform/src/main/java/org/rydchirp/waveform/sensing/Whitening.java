package org.rydchirp.waveform.sensing;

import org.jspecify.annotations.Nullable;
import org.rydchirp.waveform.internal.Shapes;

/** Eq. (44): from volts to unit noise. */
final class Whitening {
    /** Enough samples to know a noise level to about 1 %. */
    private static final int NOISE_SAMPLES = 32_768;

    private Whitening() {}

    static void apply(Setup setup, Capture volts, @Nullable Capture background, Capture into) {
        Shapes.require(volts, setup.waveform());
        ReceiverTables tables = setup.tables();
        Capture offset = background == null ? tables.bias : background;
        Shapes.require(offset, setup.waveform());
        for (int p = 0; p < volts.frames(); p++) {
            for (int m = 0; m < volts.subcarriers(); m++) {
                double[] y = volts.trace(p, m);
                double[] bias = offset.trace(p, m);
                double[] noise = tables.noise.trace(p, m);
                double[] whitened = into.trace(p, m);
                for (int s = 0; s < y.length; s++) {
                    whitened[s] = (y[s] - bias[s]) / noise[s];
                }
            }
        }
        if (setup.receiver().model() == ReceiverModel.FLAT) {
            standardise(into);
        }
    }

    private static void standardise(Capture capture) {
        double level = NoiseFloor.of(capture, NOISE_SAMPLES);
        double scale = level > 0 ? 1 / level : 1;
        for (int p = 0; p < capture.frames(); p++) {
            for (int m = 0; m < capture.subcarriers(); m++) {
                double[] trace = capture.trace(p, m);
                double mean = NoiseFloor.mean(trace);
                for (int s = 0; s < trace.length; s++) {
                    trace[s] = (trace[s] - mean) * scale;
                }
            }
        }
    }
}
