package org.rydchirp.waveform.internal.numerics.echoes;

import static java.lang.Math.PI;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.rydchirp.waveform.internal.numerics.Projection;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Waveform;

/**
 * The inner products, over a whole burst, of K echoes of any front end and of their slopes. The 6K functions are those that
 * {@link Projection} expects, and {@link TraceGram#addToBurst} is its tuned twin. Not thread-safe.
 */
public final class BurstGram {
    private final SignalModel model;
    private final Waveform layout;
    private final TraceGroups groups;
    private final boolean withoutMeans;
    private final int count;
    private final double[][] functions;

    /** With {@code withoutMeans}, each function loses its mean in each trace, as an uncalibrated capture does. */
    public BurstGram(Setup setup, TraceGroups groups, boolean withoutMeans, int count) {
        this.groups = groups;
        this.withoutMeans = withoutMeans;
        model = setup.signalModel();
        layout = setup.layout();
        this.count = count;
        functions = new double[6 * count][layout.samples()];
    }

    /** The Gram matrix of each group. Each trace's functions are also shown to {@code visitor}, with the trace's index. */
    public double[][][] of(Echoes echoes, ObjIntConsumer<double[][]> visitor) {
        double[][][] grams = new double[groups.count()][functions.length][functions.length];
        for (int index = 0; index < layout.traces(); index++) {
            fill(echoes, index / layout.subcarriers(), index % layout.subcarriers());
            if (withoutMeans) {
                Arrays.stream(functions).forEach(BurstGram::removeMean);
            }
            visitor.accept(functions, index);
            double[][] gram = grams[groups.of()[index]];
            for (int i = 0; i < functions.length; i++) {
                for (int j = 0; j <= i; j++) {
                    gram[i][j] += dot(functions[i], functions[j]);
                }
            }
        }
        for (double[][] gram : grams) {
            for (int i = 0; i < gram.length; i++) {
                for (int j = 0; j < i; j++) {
                    gram[j][i] = gram[i][j];
                }
            }
        }
        return grams;
    }

    /** For a tone, cos ψ·∂ψ is the slope of sin ψ, and sin ψ·∂ψ that of −cos ψ: the echo at θ = π. */
    private void fill(Echoes echoes, int frame, int channel) {
        for (int k = 0; k < count; k++) {
            double delay = echoes.delay(k);
            double doppler = echoes.doppler(k);
            for (int part = 0; part < 2; part++) {
                model.echo(frame, channel, delay, doppler, part * PI / 2, functions[2 * k + part]);
                model.slopes(
                        frame,
                        channel,
                        delay,
                        doppler,
                        (part + 1) * PI / 2,
                        functions[2 * (count + k) + part],
                        functions[2 * (2 * count + k) + part]);
            }
        }
    }

    /** In four sums, which do not wait for each other. */
    public static double dot(double[] a, double[] b) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int s = 0;
        for (; s + 3 < a.length; s += 4) {
            first += a[s] * b[s];
            second += a[s + 1] * b[s + 1];
            third += a[s + 2] * b[s + 2];
            fourth += a[s + 3] * b[s + 3];
        }
        for (; s < a.length; s++) {
            first += a[s] * b[s];
        }
        return first + second + third + fourth;
    }

    public static void removeMean(double[] trace) {
        double sum = 0;
        for (double value : trace) {
            sum += value;
        }
        for (int s = 0; s < trace.length; s++) {
            trace[s] -= sum / trace.length;
        }
    }
}
