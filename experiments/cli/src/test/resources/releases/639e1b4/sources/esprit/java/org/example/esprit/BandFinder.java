package org.example.esprit;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.jtransforms.fft.DoubleFFT_1D;
import org.rydchirp.estimation.association.Tones;
import org.rydchirp.estimation.tones.CountingToneFinder;
import org.rydchirp.estimation.tones.Tone;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/** Turns the bins around each peak of a trace's spectrum into a short complex series, which keeps the matrices of a subspace method small. Frequencies are in bins. */
final class BandFinder implements CountingToneFinder {
    static final int WIDTH = 17;

    /** A band answers for the tones within so many bins of its middle. Beyond that, its edges distort them. */
    private static final int REACH = 3;

    private final Setup setup;
    private final List<UnitaryEsprit> methods;
    private final double threshold;
    private final int samples;
    private final double[] spectrum;
    private final DoubleFFT_1D fft;
    private int bands;

    BandFinder(Setup setup, List<UnitaryEsprit> methods, double threshold) {
        this.setup = setup;
        this.methods = methods;
        this.threshold = threshold;
        samples = setup.waveform().samples();
        spectrum = new double[2 * samples];
        fft = new DoubleFFT_1D(samples);
    }

    @Override
    public Tones findAll(Measurement measurement, int count) {
        bands = 0;
        return CountingToneFinder.super.findAll(measurement, count).withDiagnostic("bands", bands);
    }

    @Override
    public List<Tone> find(Measurement measurement, int frame, int subcarrier) {
        // The noise in each bin has the power Σg², and a tone of amplitude a has the height a·Σg²/2.
        double noise =
                Arrays.stream(setup.gain(frame, subcarrier)).map(g -> g * g).sum();
        measurement.weightedTrace(frame, subcarrier, spectrum);
        fft.realForwardFull(spectrum);
        List<Integer> peaks = IntStream.rangeClosed(0, samples / 2)
                .filter(bin -> power(bin) > threshold * noise)
                .boxed()
                .sorted(Comparator.comparingDouble(bin -> -power(bin)))
                .toList();
        List<Integer> middles = new ArrayList<>();
        List<UnitaryEsprit.Mode> found = new ArrayList<>();
        for (int peak : peaks) {
            double sidelobes = found.stream()
                    .mapToDouble(mode -> mode.height() / (PI * max(0.3, abs(peak - mode.frequency()))))
                    .sum();
            if (sqrt(power(peak)) > sidelobes + sqrt(threshold * noise)
                    && middles.stream().allMatch(middle -> abs(peak - middle) > REACH)) {
                modesAround(peak, noise).stream()
                        .filter(mode -> mode.frequency() >= 0
                                && mode.frequency() <= samples / 2.0
                                && middles.stream().allMatch(middle -> abs(mode.frequency() - middle) > REACH + 0.5))
                        .forEach(found::add);
                middles.add(peak);
            }
        }
        bands += middles.size();
        double binWidth = 2 * PI / (samples * setup.waveform().sampleInterval());
        return found.stream()
                .map(mode -> new Tone(mode.frequency() * binWidth, 2 * mode.height() / noise))
                .toList();
    }

    private List<UnitaryEsprit.Mode> modesAround(int middle, double noise) {
        ZMatrixRMaj series = new ZMatrixRMaj(WIDTH, 1);
        for (int t = 0; t < WIDTH; t++) {
            for (int k = -WIDTH / 2; k <= WIDTH / 2; k++) {
                int bin = Math.floorMod(middle + k, samples);
                double turn = 2 * PI * k * (t + 0.5) / WIDTH;
                series.data[2 * t] += spectrum[2 * bin] * cos(turn) - spectrum[2 * bin + 1] * sin(turn);
                series.data[2 * t + 1] += spectrum[2 * bin] * sin(turn) + spectrum[2 * bin + 1] * cos(turn);
            }
        }
        // The band's edges and the gain's slope spread a few percent of a strong tone's power over other modes.
        double least = max(threshold * noise, 0.05 * power(middle));
        return methods.stream()
                .map(method -> method.fit(series, least))
                .min(Comparator.comparingDouble(
                        fit -> fit.residual() + least * fit.modes().size()))
                .orElseThrow()
                .modes()
                .stream()
                .filter(mode -> abs(mode.frequency()) <= REACH + 0.5 && pow(mode.height(), 2) > least)
                .map(mode -> new UnitaryEsprit.Mode(middle + mode.frequency(), mode.height()))
                .toList();
    }

    private double power(int bin) {
        return pow(spectrum[2 * bin], 2) + pow(spectrum[2 * bin + 1], 2);
    }
}
