package org.rydchirp.experiments.tasks;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.floorMod;
import static java.lang.Math.log10;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rydchirp.estimation.internal.check.TraceFit;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.experiments.results.Axis;
import org.rydchirp.experiments.results.Figure;
import org.rydchirp.experiments.results.Series;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.internal.fft.Fft;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** See {@link CaptureEstimate#spectra}. */
final class ResidualSpectra {
    private static final List<String> LABELS = List.of("capture", "fit", "residual");

    /** In dB. Further down, the fit's sidelobes would only squeeze the rest. */
    private static final double LOWEST = -12;

    /** Few enough for the curves to be dashed, so that one does not hide another. */
    private static final int MOST_POINTS = 480;

    private ResidualSpectra() {}

    static Figure of(Measurement measurement, List<Estimate> targets) {
        Setup setup = measurement.setup();
        Waveform layout = setup.layout();
        double rate = Arrays.stream(layout.rates())
                .reduce((a, b) -> abs(b) > abs(a) ? b : a)
                .orElseThrow();
        int parts = setup.channels().parts();
        int size = 4 * layout.samples();
        double[] window = Fft.hann(layout.samples());
        Fft fft = new Fft(size);
        double[][] power = new double[LABELS.size()][size];
        for (int p = 0; p < layout.frames(); p++) {
            for (int m = 0; m < layout.subcarriers() && layout.rate(p) == rate; m += parts) {
                double[][] curves = split(measurement, targets, p, m, parts);
                for (int c = 0; c < curves.length; c++) {
                    double[] spectrum = new double[2 * size];
                    for (int i = 0; i < curves[c].length; i++) {
                        int sample = i % window.length;
                        spectrum[2 * sample + i / window.length] = curves[c][i] * window[sample];
                    }
                    fft.forward(spectrum);
                    for (int bin = 0; bin < size; bin++) {
                        power[c][bin] += pow(spectrum[2 * bin], 2) + pow(spectrum[2 * bin + 1], 2);
                    }
                }
            }
        }
        // The beat of a still target, as its range; out to twice the region, or as far as the sampling goes.
        double perBin = 2 * PI / (size * layout.sampleInterval()) / (2 * abs(rate));
        double twiceRegion = 2 * setup.delayOf(setup.region().range().high()) / perBin;
        int bins = (int) max(2, min(size * parts / 2.0, twiceRegion + 16));
        int stride = (bins + MOST_POINTS - 1) / MOST_POINTS;
        double level = Arrays.stream(power[0]).sorted().toArray()[size / 2];
        double[] ranges = Each.array(bins / stride, i -> setup.rangeOf((i * stride + (stride - 1) / 2.0) * perBin));
        List<Series> series = new ArrayList<>();
        for (int c = 0; c < LABELS.size(); c++) {
            double[] decibels = new double[ranges.length];
            Arrays.fill(decibels, LOWEST);
            for (int bin = 0; bin < ranges.length * stride; bin++) {
                double relative = power[c][floorMod(rate < 0 ? -bin : bin, size)] / level;
                decibels[bin / stride] = max(decibels[bin / stride], 10 * log10(relative));
            }
            // The residual has the solid line, and is drawn last.
            series.add(Series.line(LABELS.get(c), (c + 1) % LABELS.size(), ranges, decibels));
        }
        Axis across = Axis.linear("Range of a still target with that beat (m)");
        Axis up = Axis.linear("Power over the capture's median (dB)");
        return Figure.of("spectra", "Spectra of the capture, the fit and the residual", across, up, series)
                .withCaption(
                        "The residual is what is left of the capture once the fitted echoes are taken out, so the two coincide away from the targets. Each point is the highest of a few bins, in the frames of the steepest chirp rate.");
    }

    /** One antenna's samples, their least-squares fit and the rest, each with any imaginary parts after the real ones. */
    private static double[][] split(
            Measurement measurement, List<Estimate> targets, int frame, int channel, int parts) {
        double[] data = IntStream.range(0, parts)
                .boxed()
                .flatMapToDouble(part -> Arrays.stream(measurement.trace(frame, channel + part)))
                .toArray();
        double[] left = new TraceFit(measurement.setup(), targets, frame, channel, parts).residual(data);
        double[] fit = data.clone();
        Kernels.add(-1, left, fit);
        return new double[][] {data, fit, left};
    }
}
