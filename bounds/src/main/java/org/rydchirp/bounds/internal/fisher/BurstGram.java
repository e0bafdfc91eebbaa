package org.rydchirp.bounds.internal.fisher;

import static java.lang.Math.PI;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.fft.Kernels;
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
                Arrays.stream(functions).forEach(Kernels::removeMean);
            }
            visitor.accept(functions, index);
            double[][] gram = grams[groups.of()[index]];
            for (int i = 0; i < functions.length; i++) {
                for (int j = 0; j <= i; j++) {
                    gram[i][j] += Kernels.dot(functions[i], functions[j]);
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
}
