package org.rydchirp.estimation.internal.search;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rydchirp.estimation.internal.fit.EchoModel;
import org.rydchirp.estimation.internal.fit.Fit;
import org.rydchirp.waveform.internal.fft.ComplexSpectrum;
import org.rydchirp.waveform.sensing.Waveform;

/** The spectra that a {@link FilterBank} gives. They are 0 outside its bands. */
final class FilteredSpectra extends BeatSpectra {
    private final EchoModel model;
    private final FilterBank bank;
    private final int subcarriers;
    private final double[][] residual;
    private final ComplexSpectrum scratch;

    /** By trace, from the first bin of its frame's band. */
    private final double[][] re;

    private final double[][] im;

    FilteredSpectra(EchoModel model, FilterBank bank) {
        super(model.setup.waveform());
        this.model = model;
        this.bank = bank;
        Waveform layout = model.setup.layout();
        subcarriers = model.setup.waveform().subcarriers();
        residual = new double[layout.traces()][layout.samples()];
        scratch = new ComplexSpectrum(layout.samples());
        re = IntStream.range(0, layout.frames() * subcarriers)
                .mapToObj(trace -> new double[bank.scales[trace / subcarriers].length])
                .toArray(double[][]::new);
        im = Arrays.stream(re).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    void fill(Fit fit) {
        model.leave(fit, residual);
        int channels = residual.length / framePower.length;
        for (int p = 0; p < framePower.length; p++) {
            double[][] ownRe = Arrays.copyOfRange(re, p * subcarriers, (p + 1) * subcarriers);
            double[][] ownIm = Arrays.copyOfRange(im, p * subcarriers, (p + 1) * subcarriers);
            bank.filters
                    .get(p)
                    .apply(Arrays.copyOfRange(residual, p * channels, (p + 1) * channels), scratch, ownRe, ownIm);
            double[] scales = bank.scales[p];
            double[] power = framePower[p];
            Arrays.fill(power, 0);
            for (int m = 0; m < subcarriers; m++) {
                for (int i = 0; i < scales.length; i++) {
                    ownRe[m][i] *= scales[i];
                    ownIm[m][i] *= scales[i];
                    power[(bank.firstBins[p] + i) & (power.length - 1)] +=
                            ownRe[m][i] * ownRe[m][i] + ownIm[m][i] * ownIm[m][i];
                }
            }
        }
    }

    @Override
    double floor() {
        double floor = 0;
        for (int p = 0; p < framePower.length; p++) {
            for (double value : framePower[p]) {
                floor += value / bank.scales[p].length;
            }
        }
        return floor;
    }

    @Override
    double[] powerAround(int frame, int bin, int reach) {
        int first = bank.firstBins[frame];
        int last = first + bank.scales[frame].length - 1;
        int inside = max(first, min(last, bin));
        double[] power = framePower[frame];
        return IntStream.rangeClosed(max(first, inside - reach), min(last, inside + reach))
                .mapToDouble(each -> power[each & (power.length - 1)])
                .toArray();
    }

    @Override
    void sumSubcarriers(int frame, int[] bins, float[] cellRe, float[] cellIm, int cells) {
        for (int c = 0; c < cells; c++) {
            int at = bins[c] - bank.firstBins[frame];
            double x = 0;
            double y = 0;
            for (int m = subcarriers - 1; m >= 0 && at >= 0 && at < bank.scales[frame].length; m--) {
                double next = x * cellRe[c] - y * cellIm[c] + re[frame * subcarriers + m][at];
                y = x * cellIm[c] + y * cellRe[c] + im[frame * subcarriers + m][at];
                x = next;
            }
            cellRe[c] = (float) x;
            cellIm[c] = (float) y;
        }
    }
}
