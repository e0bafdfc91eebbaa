package org.rydchirp.bounds.internal.fisher;

import java.util.stream.Stream;
import org.rydchirp.waveform.internal.fft.BatchFft;
import org.rydchirp.waveform.internal.fft.ChirpSum;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** The spectrum of each trace's g², ready for {@link ChirpSum}. Read-only, so threads share it. */
public final class GainSpectra {
    private final Setup setup;
    private final Spectrum[] spectra;
    private final double[] variations;
    private final double[][] moments;

    public GainSpectra(Setup setup) {
        this.setup = setup;
        Waveform waveform = setup.waveform();
        double[] emphasis = ChirpSum.emphasis(waveform.samples());
        Spectrum plan = new Spectrum(waveform.samples());
        spectra = Stream.generate(plan::sibling).limit(waveform.traces()).toArray(Spectrum[]::new);
        variations = new double[spectra.length];
        moments = new double[spectra.length][3];
        new BatchFft(waveform.samples(), Spectrum.sizeFor(waveform.samples()))
                .transform(0, spectra.length, new BatchFft.Job() {
                    @Override
                    public void trace(int index, double[] into) {
                        setup.gain(index / waveform.subcarriers(), index % waveform.subcarriers(), into);
                        double last = 0;
                        for (int s = 0; s < into.length; s++) {
                            double square = into[s] * into[s];
                            variations[index] += Math.abs(square - last);
                            last = square;
                            double u = (s - (into.length - 1) / 2.0) * waveform.sampleInterval();
                            moments[index][0] += square;
                            moments[index][1] += square * u;
                            moments[index][2] += square * u * u;
                            into[s] = square * emphasis[s];
                        }
                        variations[index] += last;
                    }

                    @Override
                    public Spectrum spectrum(int index) {
                        return spectra[index];
                    }
                });
    }

    public Setup setup() {
        return setup;
    }

    public Spectrum of(int frame, int subcarrier) {
        return spectra[frame * setup.waveform().subcarriers() + subcarrier];
    }

    /** The total variation V of a trace's g², its ends included. At θ rad per sample, the transform of g² is at most V/(2·sin(θ/2)). */
    public double variation(int frame, int subcarrier) {
        return variations[frame * setup.waveform().subcarriers() + subcarrier];
    }

    /** Σ g²·uⁿ for n = 0, 1, 2, with u the time in s from mid-trace. The array must not be changed. */
    double[] moments(int frame, int subcarrier) {
        return moments[frame * setup.waveform().subcarriers() + subcarrier];
    }
}
