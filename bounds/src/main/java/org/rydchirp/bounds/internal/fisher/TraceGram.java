package org.rydchirp.bounds.internal.fisher;

import static java.lang.Math.cos;
import static java.lang.Math.sin;

import java.util.function.IntFunction;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Setup;

/**
 * The inner products, over one trace's samples, of the 4K functions that K echoes and their derivatives are made of:
 * g·cos ψ_k and g·sin ψ_k at indices 2k and 2k + 1, then the same times u, the time from mid-trace. Not thread-safe.
 *
 * <p>The u² term of a moving target's ∂ψ/∂ν is left out. Beside the u term it is of the order of the sweep over the
 * carrier, and it enters squared.
 */
public abstract class TraceGram {
    public final double[][] matrix;

    final Setup setup;
    final int count;
    final BeatPhase[] phases;

    /** Of each phase at mid-trace. */
    final double[] cos;

    final double[] sin;
    private final BeatPhase[] slopes;
    private final double[] row;

    TraceGram(Setup setup, int count) {
        this.setup = setup;
        this.count = count;
        matrix = new double[4 * count][4 * count];
        phases = new BeatPhase[count];
        slopes = new BeatPhase[Echoes.coordinates(setup) * count];
        cos = new double[count];
        sin = new double[count];
        row = new double[4 * count];
    }

    /** Whether a setup's echo has a Gram matrix of this kind. */
    public static boolean serves(Setup setup) {
        return setup.signalModel().structure() instanceof EchoStructure.RealGain
                || setup.signalModel().structure() instanceof GainTable;
    }

    /**
     * Gives a new one for any number of echoes. The function is safe to call from several threads.
     *
     * @param withPhases whether a complex gain counts whole, or only by its size
     */
    public static IntFunction<TraceGram> maker(Setup setup, boolean withPhases) {
        if (setup.signalModel().structure() instanceof GainTable table) {
            return count -> new ComplexGainGram(setup, table, count, withPhases);
        }
        GainSpectra gains = new GainSpectra(setup);
        return count -> new RealGainGram(gains, count);
    }

    /** ∂ψ by one of the P·K coordinates of the {@link Echoes}. */
    public final BeatPhase slope(int parameter) {
        return slopes[parameter];
    }

    /** Moves to a trace and fills {@link #matrix}. */
    public final void fill(Echoes echoes, int frame, int subcarrier) {
        for (int k = 0; k < count; k++) {
            phases[k] = echoes.phase(setup, k, frame, subcarrier);
            Echoes.Seen seen = echoes.seen(setup, k, frame, 0);
            BeatPhase perDelay = BeatPhase.perDelay(setup, frame, subcarrier, seen.delay(), seen.doppler());
            BeatPhase perDoppler = BeatPhase.perDoppler(setup, frame, perDelay);
            Echoes.Seen[] chain = echoes.slopes(setup, k, frame, 0);
            for (int i = 0; i < chain.length; i++) {
                Echoes.Seen by = chain[i];
                slopes[i * count + k] = new BeatPhase(
                        by.delay() * perDelay.phase() + by.doppler() * perDoppler.phase() - by.phase(),
                        by.delay() * perDelay.beat() + by.doppler() * perDoppler.beat(),
                        0);
            }
            cos[k] = cos(phases[k].phase());
            sin[k] = sin(phases[k].phase());
        }
        multiply(echoes, frame, subcarrier);
    }

    /** Fills {@link #matrix}, once the phases are set. */
    abstract void multiply(Echoes echoes, int frame, int subcarrier);

    /** The product-to-sum identities: the inner products of the pairs at i and j, from Σ a·b and Σ a·conj(b). */
    final void block(int i, int j, double sumRe, double sumIm, double differenceRe, double differenceIm) {
        put(i, j, differenceRe + sumRe);
        put(i + 1, j + 1, differenceRe - sumRe);
        put(i, j + 1, sumIm - differenceIm);
        put(i + 1, j, sumIm + differenceIm);
    }

    private void put(int i, int j, double twice) {
        matrix[i][j] = twice / 2;
        matrix[j][i] = twice / 2;
    }

    /** Adds this trace to the Gram matrix of the burst's 2K·(1 + P) functions: g·cos ψ_k and g·sin ψ_k, and the same times each {@link #slope}. */
    public final void addToBurst(double[][] burst) {
        int plain = 2 * count;
        for (int i = 0; i < plain; i++) {
            double[] ofConstant = matrix[i];
            double[] ofLinear = matrix[plain + i];
            addToBurst(ofConstant, burst[i]);
            for (int at = plain + i; at < burst.length; at += plain) {
                BeatPhase slope = slopes[(at - plain) / 2];
                for (int j = 0; j < row.length; j++) {
                    row[j] = slope.phase() * ofConstant[j] + slope.beat() * ofLinear[j];
                }
                addToBurst(row, burst[at]);
            }
        }
    }

    /** Adds inner products with this trace's 4K functions to those with the burst's. */
    public final void addToBurst(double[] trace, double[] burst) {
        int plain = 2 * count;
        for (int i = 0; i < plain; i++) {
            burst[i] += trace[i];
        }
        for (int first = 0; first < slopes.length; first += count) {
            for (int k = 0; k < count; k++) {
                BeatPhase slope = slopes[first + k];
                int at = plain + 2 * (first + k);
                burst[at] += slope.phase() * trace[2 * k] + slope.beat() * trace[plain + 2 * k];
                burst[at + 1] += slope.phase() * trace[2 * k + 1] + slope.beat() * trace[plain + 2 * k + 1];
            }
        }
    }
}
