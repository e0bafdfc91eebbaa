package org.rydchirp.waveform.internal.numerics.echoes;

import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.min;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.waveform.internal.numerics.GainTable;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * For echoes that each have a complex gain G of their own. The functions are the parts of z = G·exp(jψ), and of
 * −j·∂z/∂ω in place of u·z. G is held constant over each short block of samples, so the sum within a block is known in
 * closed form. That leaves errors of about 0.3 %.
 */
public final class ComplexGainGram extends TraceGram {
    private final GainTable table;
    private final boolean withPhases;
    private final Waveform waveform;
    private final Echo[] own;
    private @Nullable Echoes tuned;
    private int tunedFrame = -1;
    private int length;
    private int blocks;

    /** One echo in one frame, with its functions in the present trace. */
    private static final class Echo {
        final GainTable.Blocks gain;

        /** exp(j(ψ − its value at mid-trace)) and u, at the middle of each block. */
        final double[] toneRe;

        final double[] toneIm;
        final double[] time;

        /** The tone's turn from a block's middle to each of its samples. */
        double[] turnRe = {};

        double[] turnIm = {};

        /** Re z, Im z, and the parts of −j·∂z/∂ω. */
        final double[][] functions;

        GainTable.@Nullable Curve curve;
        double scale;

        /** In rad per sample. */
        double step;

        Echo(int most) {
            gain = new GainTable.Blocks(most);
            toneRe = new double[most];
            toneIm = new double[most];
            time = new double[most];
            functions = new double[4][most];
        }
    }

    public ComplexGainGram(Setup setup, GainTable table, int count, boolean withPhases) {
        super(setup, count);
        this.table = table;
        this.withPhases = withPhases;
        waveform = setup.waveform();
        int most = waveform.samples()
                        / IntStream.range(0, waveform.frames())
                                .map(table::blockLength)
                                .min()
                                .orElseThrow()
                + 1;
        own = Stream.generate(() -> new Echo(most)).limit(count).toArray(Echo[]::new);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // the very same echoes, not equal ones
    void multiply(Echoes echoes, int frame, int subcarrier) {
        for (int k = 0; k < count; k++) {
            if (echoes != tuned) {
                own[k].scale = 1 / setup.signalModel().strength(echoes.delay(k), echoes.doppler(k));
            }
            if (echoes != tuned || frame != tunedFrame) {
                tune(own[k], frame, phases[k]);
            }
            sample(own[k], subcarrier, cos[k], sin[k]);
        }
        tuned = echoes;
        tunedFrame = frame;
        for (int k = 0; k < count; k++) {
            for (int l = 0; l <= k; l++) {
                multiply(k, l);
            }
        }
    }

    private void tune(Echo echo, int frame, BeatPhase psi) {
        length = table.blockLength(frame);
        blocks = (waveform.samples() + length - 1) / length;
        echo.curve = table.curve(frame, psi.beat());
        echo.step = psi.beat() * waveform.sampleInterval();
        for (int b = 0; b < blocks; b++) {
            double u = (b * length + (lengthOf(b) - waveform.samples()) / 2.0) * waveform.sampleInterval();
            double angle = (psi.beat() + psi.chirp() * u) * u;
            echo.time[b] = u;
            echo.toneRe[b] = cos(angle);
            echo.toneIm[b] = sin(angle);
        }
        echo.turnRe = IntStream.range(0, length)
                .mapToDouble(i -> cos(echo.step * (i - (length - 1) / 2.0)))
                .toArray();
        echo.turnIm = IntStream.range(0, length)
                .mapToDouble(i -> sin(echo.step * (i - (length - 1) / 2.0)))
                .toArray();
    }

    private int lengthOf(int block) {
        return min(length, waveform.samples() - block * length);
    }

    private void sample(Echo echo, int subcarrier, double cos, double sin) {
        GainTable.Blocks gain = echo.gain;
        requireNonNull(echo.curve).sample(subcarrier, length, gain);
        for (int b = 0; b < blocks && !withPhases; b++) {
            gain.re[b] = sqrt(gain.re[b] * gain.re[b] + gain.im[b] * gain.im[b]);
            gain.im[b] = 0;
            gain.slopeRe[b] = 0;
            gain.slopeIm[b] = 0;
        }
        double[][] into = echo.functions;
        for (int b = 0; b < blocks; b++) {
            double x = echo.scale * (cos * echo.toneRe[b] - sin * echo.toneIm[b]);
            double y = echo.scale * (cos * echo.toneIm[b] + sin * echo.toneRe[b]);
            double slopeRe = echo.time[b] * gain.re[b] + gain.slopeIm[b];
            double slopeIm = echo.time[b] * gain.im[b] - gain.slopeRe[b];
            into[0][b] = gain.re[b] * x - gain.im[b] * y;
            into[1][b] = gain.re[b] * y + gain.im[b] * x;
            into[2][b] = slopeRe * x - slopeIm * y;
            into[3][b] = slopeRe * y + slopeIm * x;
        }
    }

    private void multiply(int k, int l) {
        int last = blocks - 1;
        double sum = dirichlet(own[k].step + own[l].step, length);
        double difference = dirichlet(own[k].step - own[l].step, length);
        double lastSum = lengthOf(last) == length ? sum : dirichlet(own[k].step + own[l].step, lengthOf(last));
        double lastDifference =
                lengthOf(last) == length ? difference : dirichlet(own[k].step - own[l].step, lengthOf(last));
        for (int powerK = 0; powerK < 2; powerK++) {
            for (int powerL = 0; powerL < (k == l ? powerK + 1 : 2); powerL++) {
                double[] aRe = own[k].functions[2 * powerK];
                double[] aIm = own[k].functions[2 * powerK + 1];
                double[] bRe = own[l].functions[2 * powerL];
                double[] bIm = own[l].functions[2 * powerL + 1];
                double reRe = 0;
                double imIm = 0;
                double reIm = 0;
                double imRe = 0;
                for (int b = 0; b < last; b++) {
                    reRe += aRe[b] * bRe[b];
                    imIm += aIm[b] * bIm[b];
                    reIm += aRe[b] * bIm[b];
                    imRe += aIm[b] * bRe[b];
                }
                block(
                        2 * (powerK * count + k),
                        2 * (powerL * count + l),
                        sum * (reRe - imIm) + lastSum * (aRe[last] * bRe[last] - aIm[last] * bIm[last]),
                        sum * (reIm + imRe) + lastSum * (aRe[last] * bIm[last] + aIm[last] * bRe[last]),
                        difference * (reRe + imIm) + lastDifference * (aRe[last] * bRe[last] + aIm[last] * bIm[last]),
                        difference * (imRe - reIm) + lastDifference * (aIm[last] * bRe[last] - aRe[last] * bIm[last]));
            }
        }
    }

    /** Σ exp(j·step·i) over so many samples, with i counted from their middle. */
    private static double dirichlet(double step, int samples) {
        double below = sin(step / 2);
        return abs(below) < 1e-9 ? samples * cos(samples * step / 2) / cos(step / 2) : sin(samples * step / 2) / below;
    }

    /** Writes a whitened trace's inner products with the 4K functions, weighting it for each echo by the noise at that one's beat. */
    public void correlate(double[] trace, double[] into) {
        for (int k = 0; k < count; k++) {
            Echo echo = own[k];
            double[][] functions = echo.functions;
            double[] turnRe = echo.turnRe;
            double[] turnIm = echo.turnIm;
            double cosine = 0;
            double sine = 0;
            double slopeCosine = 0;
            double slopeSine = 0;
            for (int b = 0; b < blocks; b++) {
                int first = b * length;
                int samples = lengthOf(b);
                double x = 0;
                double y = 0;
                for (int i = 0; i < samples; i++) {
                    x += trace[first + i] * turnRe[i];
                    y += trace[first + i] * turnIm[i];
                }
                if (samples < length) {
                    double angle = echo.step * (length - samples) / 2;
                    double turned = x * cos(angle) - y * sin(angle);
                    y = x * sin(angle) + y * cos(angle);
                    x = turned;
                }
                x *= echo.gain.weight[b];
                y *= echo.gain.weight[b];
                cosine += functions[0][b] * x - functions[1][b] * y;
                sine += functions[0][b] * y + functions[1][b] * x;
                slopeCosine += functions[2][b] * x - functions[3][b] * y;
                slopeSine += functions[2][b] * y + functions[3][b] * x;
            }
            into[2 * k] = cosine;
            into[2 * k + 1] = sine;
            into[2 * (count + k)] = slopeCosine;
            into[2 * (count + k) + 1] = slopeSine;
        }
    }
}
