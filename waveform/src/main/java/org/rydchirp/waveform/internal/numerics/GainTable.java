package org.rydchirp.waveform.internal.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.rydchirp.waveform.echo.EchoStructure;
import org.rydchirp.waveform.internal.fft.Spectrum;

/**
 * The echo of a receiver whose complex gain depends on the beat, and whose noise is coloured. A whitened trace is
 * Re(e·exp(jψ)) plus noise of density 1/q² at the echo's beat, so the gain that counts is G = e·q. Thread-safe.
 */
public interface GainTable extends EchoStructure.ComplexGain {
    /** The stretches of a trace over which the gain hardly changes. */
    TraceBlocks blocks(int frame, int subcarrier);

    /**
     * What e is divided by to give an echo of amplitude 1 with these beats in rad/s by frame: the root of Σ|G|² in the
     * receiver's own noise, averaged over the traces.
     */
    double strength(IntToDoubleFunction beatOfFrame);

    /** The share of such an echo's SNR that added densities leave. */
    default double keptShare(IntToDoubleFunction beatOfFrame) {
        return 1;
    }

    /** The gain in one frame at one beat in rad/s. */
    Curve curve(int frame, double beat);

    /** The same at each of some beats. */
    default List<Curve> curves(int frame, double[] beats) {
        return Arrays.stream(beats).mapToObj(beat -> curve(frame, beat)).toList();
    }

    /** What whitening takes out of a trace. The curves give the echo as it is before that. */
    default Spurs spurs(int frame, int subcarrier) {
        return Spurs.NONE;
    }

    /** How far added sources raise the noise of a trace above that of white noise with variance 1, if there are any. */
    default Optional<Excess> excess(int frame, int subcarrier) {
        return Optional.empty();
    }

    /**
     * Factors on the power, each at least 1.
     *
     * @param byBin on the bins of a {@link Spectrum}
     */
    record Excess(double[] byBin, double[] bySample) {}

    /** The gain at some places in a trace. */
    final class Samples {
        /** G, and its slope by the beat at a fixed noise. */
        public final double[] re;

        public final double[] im;
        public final double[] slopeRe;
        public final double[] slopeIm;

        /** q. */
        public final double[] weight;

        public Samples(int most) {
            re = new double[most];
            im = new double[most];
            slopeRe = new double[most];
            slopeIm = new double[most];
            weight = new double[most];
        }
    }

    /** See {@link #curve}. Immutable. */
    interface Curve {
        /** Writes the gain at the middle of each of a trace's {@link #blocks}, and returns their number. */
        int atBlocks(int subcarrier, Samples into);

        /** The same at each of its samples. */
        int atSamples(int subcarrier, Samples into);

        /** Adds Re e·cos − Im e·sin to a trace, for the two parts of a tone with any amplitude. It may change those. */
        void addEcho(int subcarrier, double[] cos, double[] sin, double[] into);
    }
}
