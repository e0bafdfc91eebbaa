package org.rydchirp.estimation.tones;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.rydchirp.estimation.association.Tones;
import org.rydchirp.physics.internal.support.Require;
import org.rydchirp.waveform.internal.fft.BatchFft;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Waveform;

/** Transforms the traces a few at a time, and has a {@link GridSearch} pick the tones of each. */
final class GridFinder implements ToneFinder {
    private final GridSearch search;
    private final BatchFft fft;

    GridFinder(GridSearch search) {
        this.search = search;
        fft = new BatchFft(search.grid.samples, search.grid.size);
    }

    @Override
    public void find(Measurement measurement, int frame, int subcarrier, double[] beats) {
        int index = frame * measurement.setup().waveform().subcarriers() + subcarrier;
        find(measurement, index, index + 1, each -> beats);
    }

    @Override
    public Tones findAll(Measurement measurement, int count) {
        Waveform waveform = measurement.setup().waveform();
        int subcarriers = waveform.subcarriers();
        double[][][] beats = new double[waveform.frames()][subcarriers][count];
        find(measurement, 0, count > 0 ? waveform.traces() : 0, index -> {
            double[] own = beats[index / subcarriers][index % subcarriers];
            Arrays.fill(own, Double.NaN);
            return own;
        });
        return Tones.of(beats);
    }

    private void find(Measurement measurement, int first, int end, IntFunction<double[]> beats) {
        Waveform waveform = measurement.setup().waveform();
        boolean fits = waveform.samples() == search.grid.samples;
        Require.check(fits, "The number of samples in a trace", waveform.samples(), "", "that of the finder's setup");
        fft.transform(first, end, new BatchFft.Job() {
            @Override
            public void trace(int index, double[] into) {
                measurement.weightedTrace(index / waveform.subcarriers(), index % waveform.subcarriers(), into);
            }

            @Override
            public Spectrum spectrum(int index) {
                return search.spectrum.bins;
            }

            @Override
            public void done(int index) {
                search.spectrum.renew();
                search.pick(beats.apply(index));
            }
        });
    }
}
