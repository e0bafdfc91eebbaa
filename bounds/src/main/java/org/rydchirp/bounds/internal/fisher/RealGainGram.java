package org.rydchirp.bounds.internal.fisher;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.fft.ChirpSum;
import org.rydchirp.waveform.internal.fft.Spectrum;

/** For a real gain that all echoes share. Each sum over the samples comes from a few bins of the spectrum of g². */
public final class RealGainGram extends TraceGram {
    private final GainSpectra gains;

    /** One per pair of echoes, since the next subcarrier mostly needs the same kernel. */
    private final ChirpSum[][] sums;

    private final ChirpSum[][] differences;
    private final ChirpSum[] singles;
    private final double[] means;

    public RealGainGram(GainSpectra gains, int count) {
        super(gains.setup(), count);
        this.gains = gains;
        means = new double[4 * count];
        singles = chirpSums(gains, count);
        sums = IntStream.range(0, count).mapToObj(k -> chirpSums(gains, k + 1)).toArray(ChirpSum[][]::new);
        differences =
                IntStream.range(0, count).mapToObj(k -> chirpSums(gains, k + 1)).toArray(ChirpSum[][]::new);
    }

    private static ChirpSum[] chirpSums(GainSpectra gains, int count) {
        return Stream.generate(() -> new ChirpSum(
                        gains.setup().waveform().samples(),
                        gains.setup().waveform().sampleInterval()))
                .limit(count)
                .toArray(ChirpSum[]::new);
    }

    @Override
    void multiply(Echoes echoes, int frame, int subcarrier) {
        Spectrum gain = gains.of(frame, subcarrier);
        for (int k = 0; k < count; k++) {
            for (int l = 0; l <= k; l++) {
                ChirpSum sum = sums[k][l];
                ChirpSum difference = differences[k][l];
                combine(gain, k, l, 1, sum);
                if (l < k) {
                    combine(gain, k, l, -1, difference);
                }
                double[] differenceRe = l < k ? difference.re : gains.moments(frame, subcarrier);
                for (int powerK = 0; powerK < 2; powerK++) {
                    for (int powerL = 0; powerL < 2; powerL++) {
                        int n = powerK + powerL;
                        block(
                                2 * (powerK * count + k),
                                2 * (powerL * count + l),
                                sum.re[n],
                                sum.im[n],
                                differenceRe[n],
                                l < k ? difference.im[n] : 0);
                    }
                }
            }
        }
    }

    /** The sums of g² at the phase ψ_k + sign·ψ_l. */
    private void combine(Spectrum gain, int k, int l, int sign, ChirpSum into) {
        into.evaluate(
                gain,
                phases[k].beat() + sign * phases[l].beat(),
                phases[k].chirp() + sign * phases[l].chirp(),
                cos[k] * cos[l] - sign * sin[k] * sin[l],
                sin[k] * cos[l] + sign * cos[k] * sin[l]);
    }

    /** Writes the inner products of a trace y with the 4K functions, given the emphasised spectrum of y·g. */
    public void correlate(Spectrum weighted, double[] into) {
        for (int k = 0; k < count; k++) {
            ChirpSum single = singles[k];
            single.evaluate(weighted, phases[k].beat(), phases[k].chirp(), cos[k], sin[k]);
            into[2 * k] = single.re[0];
            into[2 * k + 1] = single.im[0];
            into[2 * (count + k)] = single.re[1];
            into[2 * (count + k) + 1] = single.im[1];
        }
    }

    /** Takes the mean out of each function, as whitening does to a flat trace, whose g is the unit constant vector. */
    public void removeMeans(int frame, int subcarrier) {
        correlate(gains.of(frame, subcarrier), means);
        for (int i = 0; i < means.length; i++) {
            for (int j = 0; j < means.length; j++) {
                matrix[i][j] -= means[i] * means[j];
            }
        }
    }
}
