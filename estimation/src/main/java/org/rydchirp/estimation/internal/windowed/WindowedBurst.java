package org.rydchirp.estimation.internal.windowed;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.rydchirp.waveform.echo.ChannelLayout;
import org.rydchirp.waveform.internal.fft.Fft;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.internal.numerics.FrameMeans;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Setup;

/**
 * A burst as windowed range-Doppler maps, a {@link RateMap} for each chirp rate. A lane is one antenna or subcarrier. Each
 * has a phase of its own, so the lanes add in power. Not thread-safe.
 */
public final class WindowedBurst {
    final Setup setup;
    final int lanes;
    final List<RateMap> maps;
    final PeakShapes shapes;

    /** The mean of {@link #power} for white noise of variance 1. */
    final double noiseGain;

    private final ChannelLayout channels;
    private final int size;
    private final Fft fft;

    public WindowedBurst(Setup setup) {
        this.setup = setup;
        channels = setup.channels();
        lanes = channels.count() / channels.parts();
        size = RateMap.paddedLength(setup.waveform().samples());
        fft = new Fft(size);
        maps = FrameMeans.byRate(setup.waveform().rates()).stream()
                .map(frames -> new RateMap(setup, frames, lanes))
                .toList();
        shapes = new PeakShapes(setup, maps.get(0).fast);
        noiseGain = maps.stream().mapToDouble(map -> map.noise.power()).sum();
    }

    public void load(Measurement measurement) {
        measurement.requireWaveform(setup.waveform());
        double[][] traces = new double[setup.waveform().frames() * channels.count()][];
        Arrays.setAll(traces, index -> measurement.trace(index / channels.count(), index % channels.count()));
        load(traces);
    }

    /** Takes whitened traces, in order of frame and then of channel. They are not changed. */
    public void load(double[][] traces) {
        double[] work = new double[setup.waveform().samples()];
        for (RateMap map : maps) {
            map.clear();
            double[][] spectra = new double[map.frames.length][2 * size];
            for (int lane = 0; lane < lanes; lane++) {
                for (int i = 0; i < spectra.length; i++) {
                    Arrays.fill(spectra[i], 0);
                    for (int part = 0; part < channels.parts(); part++) {
                        int channel = lane * channels.parts() + part;
                        setup.gain(map.frames[i], channel, work);
                        window(map.fast.weights, traces[map.frames[i] * channels.count() + channel], work);
                        for (int s = 0; s < work.length; s++) {
                            spectra[i][2 * s + part] = work[s];
                        }
                        shapes.load(map.frames[i], channel, work);
                    }
                    fft.forward(spectra[i]);
                }
                map.add(spectra);
            }
            map.finish();
        }
    }

    /** Multiplies a gain by the window and by the trace. */
    private void window(double[] weights, double[] trace, double[] gain) {
        // An uncalibrated trace has lost its plain mean, of which each tone had a part. That leaves an offset, which
        // would show as a peak at 0.
        double mean = setup.noise().isKnown() ? 0 : Kernels.dot(weights, trace) / (gain.length / 2.0);
        for (int s = 0; s < gain.length; s++) {
            gain[s] = gain[s] * weights[s] * (trace[s] - mean);
        }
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
        return floor() / noiseGain;
    }

    /** Whether any map has a peak that white noise would give with less than some chance. */
    public boolean hasPeak(double chance) {
        return maps.stream().anyMatch(map -> {
            double cells = (double) map.fast.length * map.slow.length;
            Cfar.Height height = new Cfar.Height(map.highest() / map.overallFloor(), lanes, cells * lanes / 4);
            return height.tail() * 4 * cells * maps.size() < chance;
        });
    }

    /** Σ (fast·a·aᵀ + slow·b·bᵀ) over the rates, for the gradients a and b of the phase steps by delay and Doppler. */
    double[][] slopeProducts(IntToDoubleFunction fast, IntToDoubleFunction slow) {
        double[][] sum = new double[2][2];
        for (int r = 0; r < maps.size(); r++) {
            RateMap map = maps.get(r);
            sum[0][0] += fast.applyAsDouble(r) * map.fastPerDelay * map.fastPerDelay;
            sum[0][1] += KnownVelocity.of(setup) ? 0 : fast.applyAsDouble(r) * map.fastPerDelay * map.fastPerDoppler;
            sum[1][1] += fast.applyAsDouble(r) * map.fastPerDoppler * map.fastPerDoppler
                    + slow.applyAsDouble(r) * map.slowPerDoppler * map.slowPerDoppler;
        }
        sum[1][0] = sum[0][1];
        return sum;
    }
}
