package org.rydchirp.waveform.internal.fft;

import static java.lang.Math.hypot;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BatchFftTest {
    private static Spectrum[] transformed(double[][] traces, int size, int first) {
        int samples = traces[0].length;
        Spectrum[] spectra = Stream.generate(new Spectrum(samples, size)::sibling)
                .limit(traces.length)
                .toArray(Spectrum[]::new);
        new BatchFft(samples, size).transform(first, traces.length, new BatchFft.Job() {
            @Override
            public void trace(int index, double[] into) {
                System.arraycopy(traces[index], 0, into, 0, samples);
            }

            @Override
            public Spectrum spectrum(int index) {
                return spectra[index];
            }
        });
        return spectra;
    }

    @Property(tries = 80, seed = "1")
    void equalsJTransformsAndNoTraceDependsOnAnother(@ForAll long seed) {
        Random random = new Random(seed);
        int size = random.nextInt(8) == 0 ? 600 : 256 << random.nextInt(7);
        int samples = 1 + random.nextInt(size + size / 8);
        double[][] traces = Stream.generate(() -> random.doubles(samples, -1, 1).toArray())
                .limit(1 + random.nextInt(19))
                .toArray(double[][]::new);
        Spectrum[] spectra = transformed(traces, size, 0);
        Spectrum plain = new Spectrum(samples, size);
        for (int i = 0; i < traces.length; i++) {
            plain.transform(traces[i]);
            Spectrum own = spectra[i];
            assertThat(IntStream.range(0, plain.bins())
                            .mapToDouble(bin -> hypot(own.re[bin] - plain.re[bin], own.im[bin] - plain.im[bin]))
                            .max()
                            .orElseThrow())
                    .isLessThan(1e-11);
        }
        int last = traces.length - 1;
        assertThat(transformed(traces, size, last)[last].re).isEqualTo(spectra[last].re);
    }
}
