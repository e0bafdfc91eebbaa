package org.rydchirp.waveform.internal.receivers.onecell;

import java.util.List;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.sensing.Waveform;

/** From a {@link Kernel}'s Im ρ12 to volts and their noise, with no filter before the samples. Immutable. */
final class Photodetector {
    /** V0 in V, by frame and sample. */
    final double[][] bias;

    /** The volts that an echo of 1 V/m gives for each s/rad of the kernel. */
    final double[][] gain;

    /** By frame. */
    final List<BandedCholesky> noise;

    Photodetector(Sensor sensor, Kernel kernel) {
        Waveform waveform = kernel.waveform;
        bias = new double[waveform.frames()][waveform.samples()];
        gain = new double[waveform.frames()][waveform.samples()];
        for (int p = 0; p < bias.length; p++) {
            for (int s = 0; s < waveform.samples(); s++) {
                bias[p][s] = sensor.voltage(kernel.absorption(p)[s]);
                gain[p][s] = -sensor.opticalDepthScale() * sensor.rabiPerField() * bias[p][s];
            }
        }
        noise = Each.list(
                bias.length,
                p -> new BandedCholesky(waveform.samples(), kernel.band, (s, d) -> {
                    // The blackbody's field passes the atoms' kernel. The sensor's other terms are those at a slope of
                    // 0.
                    double ofField = sensor.blackbodyField()
                            * gain[p][s]
                            * gain[p][s - d]
                            * kernel.covariance(p)[(kernel.band + 1) * s + d];
                    return ofField + (d == 0 ? sensor.noiseDensity(bias[p][s], 0) / waveform.sampleInterval() : 0);
                }));
    }

    /** Takes a change of Im ρ12 per Rabi frequency to the whitened trace per V/m, in place. */
    void whitenSwing(int frame, double[] trace) {
        Kernels.multiply(trace, gain[frame], trace);
        noise.get(frame).whiten(trace);
    }
}
