package org.rydchirp.bounds.internal.fisher;

import static java.lang.Math.PI;

import java.util.function.ObjIntConsumer;
import org.rydchirp.waveform.echo.ChannelLayout;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.sensing.Setup;

/**
 * The inner products, over a whole burst, of K echoes of any front end and of their slopes. The 2K·(1 + P) functions are those that
 * {@link Projection} expects, and {@link TraceGram#addToBurst} is its tuned twin. Not thread-safe.
 */
public final class BurstGram {
    private final Setup setup;
    private final ChannelLayout channels;
    private final TraceGroups groups;
    private final boolean withoutUnknowns;
    private final int count;
    private final double[][] functions;
    private final double[] perDelay;
    private final double[] perDoppler;

    /** With {@code withoutUnknowns}, each function loses what whitening takes out of a capture, such as its mean. */
    public BurstGram(Setup setup, TraceGroups groups, boolean withoutUnknowns, int count) {
        this.setup = setup;
        this.groups = groups;
        this.withoutUnknowns = withoutUnknowns;
        this.count = count;
        channels = setup.channels();
        functions = new double[2 * count * (1 + Echoes.coordinates(setup))]
                [setup.waveform().samples()];
        perDelay = new double[setup.waveform().samples()];
        perDoppler = new double[perDelay.length];
    }

    /** The Gram matrix of each group. Each trace's functions are also shown to {@code visitor}, with the trace's index. */
    public double[][][] of(Echoes echoes, ObjIntConsumer<double[][]> visitor) {
        double[][][] grams = new double[groups.count()][functions.length][functions.length];
        for (int index = 0; index < groups.of().length; index++) {
            int frame = index / channels.count();
            int channel = index % channels.count();
            for (int k = 0; k < count; k++) {
                fill(echoes, k, frame, channel);
            }
            for (int i = 0; withoutUnknowns && i < functions.length; i++) {
                setup.noise().removeUnknowns(frame, channel, functions[i]);
            }
            visitor.accept(functions, index);
            double[][] gram = grams[groups.of()[index]];
            for (int i = 0; i < functions.length; i++) {
                for (int j = 0; j <= i; j++) {
                    gram[i][j] += Kernels.dot(functions[i], functions[j]);
                    gram[j][i] = gram[i][j];
                }
            }
        }
        return grams;
    }

    /** For a tone, cos ψ·∂ψ is the slope of sin ψ, and sin ψ·∂ψ that of −cos ψ. So each is the slope of the echo a quarter turn later. */
    private void fill(Echoes echoes, int k, int frame, int channel) {
        Echoes.Seen seen = echoes.seen(setup, k, frame, channels.element(channel));
        Echoes.Seen[] chain = echoes.slopes(setup, k, frame, channels.element(channel));
        for (int part = 0; part < 2; part++) {
            double[] echo = functions[2 * k + part];
            echoes.write(setup, k, frame * channels.count() + channel, part * PI / 2, echo);
            setup.signalModel()
                    .slopes(
                            frame,
                            channel,
                            seen.delay(),
                            seen.doppler(),
                            seen.phase() + (part + 1) * PI / 2,
                            perDelay,
                            perDoppler);
            for (int i = 0; i < chain.length; i++) {
                double[] slope = functions[2 * ((1 + i) * count + k) + part];
                Echoes.Seen by = chain[i];
                for (int s = 0; s < slope.length; s++) {
                    slope[s] = by.delay() * perDelay[s] + by.doppler() * perDoppler[s] - by.phase() * echo[s];
                }
            }
        }
    }
}
