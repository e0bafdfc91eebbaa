package org.rydchirp.waveform.internal.receivers.onecell;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.physics.readout.Sensor;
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
        bias = IntStream.range(0, waveform.frames())
                .mapToObj(p -> IntStream.range(0, waveform.samples())
                        .mapToDouble(s -> sensor.voltage(kernel.absorption(p)[s]))
                        .toArray())
                .toArray(double[][]::new);
        gain = Arrays.stream(bias)
                .map(frame -> Arrays.stream(frame)
                        .map(volts -> -sensor.opticalDepthScale() * sensor.rabiPerField() * volts)
                        .toArray())
                .toArray(double[][]::new);
        double blackbody = sensor.blackbodyField();
        noise = IntStream.range(0, waveform.frames())
                .mapToObj(p -> new BandedCholesky(
                        waveform.samples(),
                        kernel.band,
                        (s, d) -> blackbody
                                        * gain[p][s]
                                        * gain[p][s - d]
                                        * kernel.covariance(p)[(kernel.band + 1) * s + d]
                                + (d == 0 ? sensor.noiseDensity(bias[p][s], 0) / waveform.sampleInterval() : 0)))
                .toList();
    }

    /** Takes a change of Im ρ12 per Rabi frequency to the whitened trace per V/m, in place. */
    void whitenSwing(int frame, double[] trace) {
        for (int s = 0; s < trace.length; s++) {
            trace[s] *= gain[frame][s];
        }
        noise.get(frame).whiten(trace);
    }
}
