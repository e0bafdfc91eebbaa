package org.rydchirp.waveform.internal.receivers.onecell;

import static java.lang.Math.cos;
import static java.lang.Math.round;
import static java.lang.Math.sin;

import java.util.Arrays;
import org.rydchirp.waveform.internal.fft.ComplexSpectrum;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.numerics.BeatFilter;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * The matched filter of one frame of {@link OneCellSignal}. The trace is taken back through the whitening, and each row of
 * the kernel then gives, with one FFT, the few bins whose beats lie nearest to it.
 */
final class KernelFilter implements BeatFilter {
    private final Kernel kernel;
    private final Photodetector detector;
    private final int frame;
    private final int firstBin;
    private final double[] noise;

    /** By subcarrier: the parts of x_m·exp(j·δ_m·(t − τ_l)) at each sample, and the kernel's row for each bin. */
    private final double[][][] carriers;

    private final int[][] rows;

    KernelFilter(Setup setup, Kernel kernel, Photodetector detector, int frame, int firstBin, int bins) {
        this.kernel = kernel;
        this.detector = detector;
        this.frame = frame;
        this.firstBin = firstBin;
        Waveform waveform = setup.waveform();
        double spacing = ComplexSpectrum.spacing(waveform.samples(), waveform.sampleInterval());
        double referenceDelay = setup.receiver().referenceDelay();
        double[] symbols = waveform.symbols().phases(frame, waveform.subcarriers());
        carriers = new double[symbols.length][2][waveform.samples()];
        rows = new int[symbols.length][bins];
        noise = new double[bins];
        for (int m = 0; m < symbols.length; m++) {
            double offset = waveform.subcarrierOffset(m);
            for (int s = 0; s < waveform.samples(); s++) {
                double angle = symbols[m] + offset * (s * waveform.sampleInterval() - referenceDelay);
                carriers[m][0][s] = cos(angle);
                carriers[m][1][s] = sin(angle);
            }
            Arrays.setAll(rows[m], i -> (int) round(kernel.place(offset - (firstBin + i) * spacing)));
            double energy = 0;
            for (int i = 0; i < bins; i++) {
                energy = i > 0 && rows[m][i] == rows[m][i - 1] ? energy : energy(rows[m][i]);
                noise[i] += energy;
            }
        }
    }

    /** That of the whitened complex echo at a row's own offset. */
    private double energy(int row) {
        float[] response = kernel.row(frame, row);
        double[][] echo = new double[2][kernel.waveform.samples()];
        for (int s = 0; s < echo[0].length; s++) {
            double angle = row * kernel.spacing * s * kernel.waveform.sampleInterval();
            echo[0][s] = response[2 * s] * cos(angle) - response[2 * s + 1] * sin(angle);
            echo[1][s] = response[2 * s] * sin(angle) + response[2 * s + 1] * cos(angle);
        }
        Arrays.stream(echo).forEach(part -> detector.whitenSwing(frame, part));
        return Kernels.dot(echo[0], echo[0]) + Kernels.dot(echo[1], echo[1]);
    }

    @Override
    public double[] noise() {
        return noise;
    }

    @Override
    public void apply(double[][] channels, ComplexSpectrum scratch, double[][] re, double[][] im) {
        double[] back = channels[0].clone();
        detector.noise.get(frame).whitenTransposed(back);
        Arrays.setAll(back, s -> back[s] * detector.gain[frame][s]);
        for (int m = 0; m < rows.length; m++) {
            double[] cos = carriers[m][0];
            double[] sin = carriers[m][1];
            for (int i = 0; i < noise.length; i++) {
                if (i == 0 || rows[m][i] != rows[m][i - 1]) {
                    float[] response = kernel.row(frame, rows[m][i]);
                    for (int s = 0; s < back.length; s++) {
                        scratch.buffer[2 * s] = back[s] * (response[2 * s] * cos[s] - response[2 * s + 1] * sin[s]);
                        scratch.buffer[2 * s + 1] = back[s] * (response[2 * s] * sin[s] + response[2 * s + 1] * cos[s]);
                    }
                    scratch.transform();
                }
                re[m][i] = scratch.re(firstBin + i);
                im[m][i] = scratch.im(firstBin + i);
            }
        }
    }
}
