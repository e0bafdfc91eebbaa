package org.rydchirp.waveform.internal.fft;

import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ChirpSumTest {
    @Property(tries = 200, seed = "1")
    void equalsThePlainSum(@ForAll long seed) {
        Random random = new Random(seed);
        int samples = 1 + random.nextInt(600);
        double beat = 20 * random.nextDouble() - 10;
        double chirp = random.nextBoolean() ? 0 : 30 * random.nextGaussian() / pow(samples + 32, 2);
        double phase = 6 * random.nextDouble();
        double[] trace = random.doubles(samples, -1, 1).toArray();
        double[] emphasised = ChirpSum.emphasis(samples);
        Arrays.setAll(emphasised, s -> emphasised[s] * trace[s]);
        Spectrum spectrum = new Spectrum(samples);
        spectrum.transform(emphasised);
        ChirpSum sum = new ChirpSum(samples, 1);
        sum.evaluate(spectrum, beat, chirp, cos(phase), sin(phase));
        for (int n = 0; n < 3; n++) {
            double re = 0;
            double im = 0;
            for (int s = 0; s < samples; s++) {
                double u = s - (samples - 1) / 2.0;
                re += trace[s] * pow(u, n) * cos(phase + beat * u + chirp * u * u);
                im += trace[s] * pow(u, n) * sin(phase + beat * u + chirp * u * u);
            }
            assertThat(hypot(sum.re[n] - re, sum.im[n] - im)).isLessThan(1e-11 * pow(samples + 32, n + 1));
        }
    }
}
