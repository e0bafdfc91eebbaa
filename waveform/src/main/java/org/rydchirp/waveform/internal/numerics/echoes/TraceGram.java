package org.rydchirp.waveform.internal.numerics.echoes;

import static java.lang.Math.cos;
import static java.lang.Math.sin;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rydchirp.waveform.internal.numerics.ChirpSum;
import org.rydchirp.waveform.internal.numerics.Spectrum;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Setup;

/**
 * The inner products, over one trace's samples, of the 4K functions that K echoes and their derivatives are made of:
 * g·cos ψ_k and g·sin ψ_k at indices 2k and 2k + 1, then the same times u, the time from mid-trace. Not thread-safe.
 *
 * <p>The u² term of a moving target's ∂ψ/∂ν is left out. Beside the u term it is of the order of the sweep over the
 * carrier, and it enters squared.
 */
public final class TraceGram {
    public final double[][] matrix;

    private final GainSpectra gains;
    private final int count;
    private final BeatPhase[] phases;
    private final BeatPhase[] slopes;
    private final double[] cos;
    private final double[] sin;

    /** One per pair of echoes, since the next subcarrier mostly needs the same kernel. */
    private final ChirpSum[][] sums;

    private final ChirpSum[][] differences;
    private final ChirpSum[] singles;
    private final double[] row;

    public TraceGram(GainSpectra gains, int count) {
        this.gains = gains;
        this.count = count;
        matrix = new double[4 * count][4 * count];
        phases = new BeatPhase[count];
        slopes = new BeatPhase[2 * count];
        cos = new double[count];
        sin = new double[count];
        row = new double[4 * count];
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

    /** ∂ψ by one of the parameters: K delays, then K Doppler shifts. */
    public BeatPhase slope(int parameter) {
        return slopes[parameter];
    }

    /** Moves to a trace and fills {@link #matrix}. */
    public void fill(Echoes echoes, int frame, int subcarrier) {
        Setup setup = gains.setup();
        Spectrum gain = gains.of(frame, subcarrier);
        for (int k = 0; k < count; k++) {
            phases[k] = BeatPhase.of(setup, frame, subcarrier, echoes.delay(k), echoes.doppler(k));
            slopes[k] = BeatPhase.perDelay(setup, frame, subcarrier, echoes.delay(k), echoes.doppler(k));
            slopes[count + k] = BeatPhase.perDoppler(setup, frame, slopes[k]);
            cos[k] = cos(phases[k].phase());
            sin[k] = sin(phases[k].phase());
            for (int l = 0; l <= k; l++) {
                combine(gain, k, l, 1, sums[k][l]);
                combine(gain, k, l, -1, differences[k][l]);
                block(k, l, 0, 0);
                block(k, l, 0, 1);
                block(k, l, 1, 0);
                block(k, l, 1, 1);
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

    /** The product-to-sum identities, for the given powers of u. */
    private void block(int k, int l, int powerK, int powerL) {
        ChirpSum sum = sums[k][l];
        ChirpSum difference = differences[k][l];
        int n = powerK + powerL;
        int i = 2 * (powerK * count + k);
        int j = 2 * (powerL * count + l);
        put(i, j, difference.re[n] + sum.re[n]);
        put(i + 1, j + 1, difference.re[n] - sum.re[n]);
        put(i, j + 1, sum.im[n] - difference.im[n]);
        put(i + 1, j, sum.im[n] + difference.im[n]);
    }

    private void put(int i, int j, double twice) {
        matrix[i][j] = twice / 2;
        matrix[j][i] = twice / 2;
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
        correlate(gains.of(frame, subcarrier), row);
        for (int i = 0; i < row.length; i++) {
            for (int j = 0; j < row.length; j++) {
                matrix[i][j] -= row[i] * row[j];
            }
        }
    }

    /**
     * Adds this trace to the Gram matrix of the burst's 6K functions: g·cos ψ_k and g·sin ψ_k, the same times ∂ψ/∂τ,
     * and the same times ∂ψ/∂ν.
     */
    public void addToBurst(double[][] burst) {
        int plain = 2 * count;
        for (int i = 0; i < 3 * plain; i++) {
            double constant = i < plain ? 1 : slopes[(i - plain) / 2].phase();
            double linear = i < plain ? 0 : slopes[(i - plain) / 2].beat();
            double[] ofConstant = matrix[i % plain];
            double[] ofLinear = matrix[plain + i % plain];
            for (int j = 0; j < row.length; j++) {
                row[j] = constant * ofConstant[j] + linear * ofLinear[j];
            }
            addToBurst(row, burst[i]);
        }
    }

    /** Adds inner products with this trace's 4K functions to those with the burst's 6K. */
    public void addToBurst(double[] trace, double[] burst) {
        int plain = 2 * count;
        for (int i = 0; i < plain; i++) {
            BeatPhase perDelay = slopes[i / 2];
            BeatPhase perDoppler = slopes[count + i / 2];
            burst[i] += trace[i];
            burst[plain + i] += perDelay.phase() * trace[i] + perDelay.beat() * trace[plain + i];
            burst[2 * plain + i] += perDoppler.phase() * trace[i] + perDoppler.beat() * trace[plain + i];
        }
    }
}
