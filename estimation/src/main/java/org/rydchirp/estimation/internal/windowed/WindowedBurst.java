package org.rydchirp.estimation.internal.windowed;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.rydchirp.waveform.echo.ChannelLayout;
import org.rydchirp.waveform.internal.fft.ChirpSum;
import org.rydchirp.waveform.internal.fft.Fft;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.internal.numerics.FrameMeans;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * A burst's windowed spectra: a {@link RateMap} for each chirp rate, and the exact values between their bins. A lane is one
 * antenna or subcarrier, whose phase is its own. Not thread-safe.
 */
public final class WindowedBurst {
    /** Hann's leak into the next cell is 0.5 in amplitude, and neighbouring cells' noise is correlated by 2/3: 1 + 0.5² − 2/3. */
    private static final double NEIGHBOUR_NOISE = 0.583;

    final Setup setup;
    final int lanes;
    final List<RateMap> maps;
    private final Waveform layout;
    private final ChannelLayout channels;
    private final int parts;
    private final Window fast;
    private final int size;
    private final Fft fft;
    private final double[] emphasis;
    private final Spectrum[] emphasised;

    /** For each trace, Σ w·g², and the real and the imaginary part of the share of that which shows one cell away. */
    private final double[][] response;

    /** For each trace, with the noise's weight q = (w·g)² and the time t in samples: Σ q, Σ q·t, Σ q·t² and Σ q². */
    private final double[][] noise;

    private final ChirpSum[] sums;

    /**
     * One rate's peak at some place.
     *
     * @param fastSlope half the power's slope with the phase step from sample to sample; {@code slowSlope} is that from slot to slot
     * @param fastMisfit the power of noise that would make the cells beside the peak differ as much from a pure tone's
     * @param gain the power of an echo of amplitude 1
     */
    record Shape(double power, double fastSlope, double slowSlope, double fastMisfit, double slowMisfit, double gain) {}

    public WindowedBurst(Setup setup) {
        this.setup = setup;
        layout = setup.layout();
        channels = setup.channels();
        parts = channels.parts();
        lanes = layout.subcarriers() / parts;
        fast = Window.whole(layout.samples());
        size = paddedLength(layout.samples());
        fft = new Fft(size);
        maps = FrameMeans.byRate(layout.rates()).stream()
                .map(frames -> new RateMap(setup, frames, fast, size, lanes))
                .toList();
        emphasis = ChirpSum.emphasis(layout.samples());
        emphasised = Stream.generate(new Spectrum(layout.samples())::sibling)
                .limit(layout.traces())
                .toArray(Spectrum[]::new);
        sums = Stream.generate(() -> new ChirpSum(layout.samples(), layout.sampleInterval()))
                .limit(3)
                .toArray(ChirpSum[]::new);
        response = new double[layout.traces()][3];
        noise = new double[layout.traces()][4];
        for (int index = 0; index < response.length; index++) {
            double[] gain = setup.gain(index / layout.subcarriers(), index % layout.subcarriers());
            for (int s = 0; s < gain.length; s++) {
                double weight = fast.weights[s] * gain[s] * gain[s];
                response[index][0] += weight;
                response[index][1] += weight * cos(2 * PI * fast.offsets[s] / gain.length);
                response[index][2] += weight * sin(2 * PI * fast.offsets[s] / gain.length);
                double q = weight * fast.weights[s];
                noise[index][0] += q;
                noise[index][1] += q * fast.offsets[s];
                noise[index][2] += q * fast.offsets[s] * fast.offsets[s];
                noise[index][3] += q * q;
            }
        }
    }

    /** Short transforms are padded more, since few cells then have to show where a peak is. */
    static int paddedLength(int length) {
        return Integer.highestOneBit((length < 1024 ? 4 : 2) * length - 1) << 1;
    }

    public void load(Measurement measurement) {
        measurement.requireWaveform(setup.waveform());
        load(IntStream.range(0, layout.traces())
                .mapToObj(index -> measurement.trace(index / layout.subcarriers(), index % layout.subcarriers()))
                .toArray(double[][]::new));
    }

    /** Takes whitened traces, in order of frame and then of channel. They are not changed. */
    public void load(double[][] traces) {
        double[] work = new double[layout.samples()];
        boolean calibrated = setup.noise().isKnown();
        for (RateMap map : maps) {
            map.clear();
            double[][] spectra = new double[map.frames.length][2 * size];
            for (int lane = 0; lane < lanes; lane++) {
                for (int i = 0; i < spectra.length; i++) {
                    Arrays.fill(spectra[i], 0);
                    for (int part = 0; part < parts; part++) {
                        int index = trace(map.frames[i], lane) + part;
                        setup.gain(map.frames[i], lane * parts + part, work);
                        // Taking out a trace's plain mean has left each tone's own mean behind, which would show as a
                        // peak at 0.
                        double mean = calibrated ? 0 : Kernels.dot(fast.weights, traces[index]) / (work.length / 2.0);
                        for (int s = 0; s < work.length; s++) {
                            spectra[i][2 * s + part] = work[s] * fast.weights[s] * (traces[index][s] - mean);
                            work[s] = spectra[i][2 * s + part] * emphasis[s];
                        }
                        emphasised[index].transform(work);
                    }
                    fft.forward(spectra[i]);
                }
                map.add(spectra);
            }
            map.finish();
        }
    }

    private int trace(int frame, int lane) {
        return frame * layout.subcarriers() + lane * parts;
    }

    /** The power at a delay in s and a Doppler shift in rad/s, summed over the rates. */
    public double power(double delay, double doppler) {
        double sum = 0;
        for (RateMap map : maps) {
            sum += map.power(delay, doppler);
        }
        return sum;
    }

    /** The mean of {@link #power} where there is only noise. */
    public double floor() {
        return maps.stream().mapToDouble(RateMap::overallFloor).sum();
    }

    /** The variance of the white noise that would give {@link #floor}. */
    public double noise() {
        return floor() / maps.stream().mapToDouble(this::noiseGain).sum();
    }

    /** The sum over the rates of the outer products of the two phase steps' slopes, each times a factor. */
    double[][] slopeProducts(IntToDoubleFunction fast, IntToDoubleFunction slow) {
        double[][] sum = new double[2][2];
        for (int r = 0; r < maps.size(); r++) {
            RateMap map = maps.get(r);
            sum[0][0] += fast.applyAsDouble(r) * map.fastPerDelay * map.fastPerDelay;
            sum[0][1] += fast.applyAsDouble(r) * map.fastPerDelay * map.fastPerDoppler;
            sum[1][1] += fast.applyAsDouble(r) * map.fastPerDoppler * map.fastPerDoppler
                    + slow.applyAsDouble(r) * map.slowPerDoppler * map.slowPerDoppler;
        }
        if (KnownVelocity.of(setup)) {
            sum[0][1] = 0;
        }
        sum[1][0] = sum[0][1];
        return sum;
    }

    double noiseGain(RateMap map) {
        return sumOver(map, own -> own[0]);
    }

    private double sumOver(RateMap map, ToDoubleFunction<double[]> ofTrace) {
        return IntStream.range(0, map.frames.length)
                .mapToDouble(i -> pow(map.slow.weights[i], 2)
                        * Arrays.stream(noise, trace(map.frames[i], 0), trace(map.frames[i] + 1, 0))
                                .filter(own -> own[0] > 0)
                                .mapToDouble(ofTrace)
                                .sum())
                .sum();
    }

    /** The covariance of the phase slopes over the samples, as the noise weights them, which sets how wide its peaks are. */
    double[][] noiseSlopes() {
        double total = maps.stream().mapToDouble(this::noiseGain).sum();
        return slopeProducts(
                r -> sumOver(maps.get(r), own -> own[2] - own[1] * own[1] / own[0]) / total,
                r -> noiseGain(maps.get(r)) * maps.get(r).slow.noiseSpread / total);
    }

    /** Over how many cells along the beat a map's noise is correlated: 1.94 for the window alone, and more with an uneven gain. */
    double correlatedCells(RateMap map) {
        return max(1, layout.samples() * sumOver(map, own -> own[3] / own[0]) / max(Double.MIN_NORMAL, noiseGain(map)));
    }

    /** How many independent noise powers a map's lanes add up to. Weaker lanes count for less. */
    double terms(RateMap map) {
        double[] gains = IntStream.range(0, lanes)
                .mapToDouble(lane -> noise[trace(map.frames[0], lane)][0])
                .toArray();
        return max(1, pow(Arrays.stream(gains).sum(), 2) / max(Double.MIN_NORMAL, Kernels.dot(gains, gains)));
    }

    /** Whether any map has a peak that white noise would give with less than some chance. */
    public boolean hasPeak(double chance) {
        return maps.stream().anyMatch(map -> {
            double cells = (double) map.fast.length * map.slow.length;
            return chanceOf(map.highest() / map.overallFloor(), lanes, cells * lanes / 4) * 4 * cells * maps.size()
                    < chance;
        });
    }

    /** The chance that the sum of so many noise powers passes its mean by a ratio, when that mean is known from some independent cells. */
    static double chanceOf(double ratio, double terms, double known) {
        // The F distribution allows for the error of the floor, and a median is worth about half its cells.
        double freedom = max(1, known / 2);
        return ratio > 0
                ? org.hipparchus.special.Beta.regularizedBeta(freedom / (freedom + terms * ratio), freedom, terms)
                : 1;
    }

    /** One rate's exact power at a place, with its slopes and the misfit of its shape. */
    Shape shape(RateMap map, double delay, double doppler) {
        double[] totals = new double[6];
        double cell = 2 * PI / (layout.samples() * layout.sampleInterval());
        Complex[][] rows = new Complex[lanes][7];
        Arrays.stream(rows).forEach(row -> Arrays.fill(row, Complex.ZERO));
        double slowLeak = 0;
        for (int i = 0; i < map.frames.length; i++) {
            double weight = map.slow.weights[i];
            double angle = 2 * PI * map.slow.offsets[i] / map.slow.length;
            slowLeak += weight * cos(angle);
            for (int lane = 0; lane < lanes; lane++) {
                BeatPhase psi = BeatPhase.of(setup, map.frames[i], channels.subcarrier(lane * parts), delay, doppler);
                int index = trace(map.frames[i], lane);
                Complex[] at = correlate(sums[0], index, psi, 0);
                Complex leak = new Complex(response[index][1], -response[index][2])
                        .divide(max(Double.MIN_NORMAL, response[index][0]));
                Complex[] terms = {
                    at[0],
                    at[1].divide(layout.sampleInterval()),
                    at[0].multiply(map.slow.offsets[i]),
                    correlate(sums[1], index, psi, cell)[0].subtract(at[0].multiply(leak)),
                    correlate(sums[2], index, psi, -cell)[0].subtract(at[0].multiply(leak.conjugate())),
                    at[0].multiply(cos(angle)),
                    at[0].multiply(sin(angle))
                };
                for (int j = 0; j < terms.length; j++) {
                    rows[lane][j] = rows[lane][j].add(terms[j].multiply(weight));
                }
            }
        }
        slowLeak /= Arrays.stream(map.slow.weights).sum();
        for (int lane = 0; lane < lanes; lane++) {
            Complex[] row = rows[lane];
            int own = lane;
            totals[0] += pow(row[0].norm(), 2);
            totals[1] += row[0].conjugate().multiply(row[1]).getImaginary();
            totals[2] += row[0].conjugate().multiply(row[2]).getImaginary();
            totals[3] += (pow(row[3].norm(), 2) + pow(row[4].norm(), 2)) / 2 / NEIGHBOUR_NOISE;
            totals[4] += map.slow.length < 4
                    ? 0
                    : (pow(row[5].subtract(row[0].multiply(slowLeak)).norm(), 2) + pow(row[6].norm(), 2))
                            / NEIGHBOUR_NOISE;
            totals[5] += pow(
                    IntStream.range(0, map.frames.length)
                                    .mapToDouble(i -> map.slow.weights[i] * response[trace(map.frames[i], own)][0])
                                    .sum()
                            * parts
                            / 2,
                    2);
        }
        return new Shape(totals[0], totals[1], totals[2], totals[3], totals[4], totals[5]);
    }

    /** Σ x·exp(−jψ) and Σ x·u·exp(−jψ) of one lane in one frame, with the beat moved by so many rad/s. */
    private Complex[] correlate(ChirpSum sum, int index, BeatPhase psi, double offset) {
        Complex[] moments = {Complex.ZERO, Complex.ZERO};
        for (int part = 0; part < parts; part++) {
            sum.evaluate(
                    emphasised[index + part], psi.beat() + offset, psi.chirp(), cos(psi.phase()), sin(psi.phase()));
            for (int n = 0; n < 2; n++) {
                moments[n] = moments[n].add(
                        part == 0 ? new Complex(sum.re[n], -sum.im[n]) : new Complex(sum.im[n], sum.re[n]));
            }
        }
        return moments;
    }
}
