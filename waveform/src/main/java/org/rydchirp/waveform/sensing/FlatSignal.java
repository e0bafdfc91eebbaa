package org.rydchirp.waveform.sensing;

import static java.lang.Math.sqrt;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rydchirp.waveform.internal.fft.Kernels;

/** See {@link FrontEnds#FLAT}. */
final class FlatSignal extends ToneSignal {
    /** Enough samples to know a noise level to about 1 %. */
    private static final int NOISE_SAMPLES = 32_768;

    private final double[] gain;

    FlatSignal(Setup setup) {
        super(setup);
        gain = new double[setup.waveform().samples()];
        Arrays.fill(gain, 1 / sqrt(gain.length));
    }

    @Override
    double[] gainOf(int frame, int subcarrier) {
        return gain;
    }

    @Override
    public boolean isCalibrated() {
        return false;
    }

    @Override
    public void whiten(Capture volts, @Nullable Capture background, Capture into) {
        super.whiten(volts, background, into);
        double level = NoiseFloor.of(into, NOISE_SAMPLES);
        double scale = level > 0 ? 1 / level : 1;
        for (double[] trace : into.traces()) {
            double mean = Kernels.mean(trace);
            for (int s = 0; s < trace.length; s++) {
                trace[s] = (trace[s] - mean) * scale;
            }
        }
    }
}
