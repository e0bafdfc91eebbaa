package org.rydchirp.estimation.internal.fit;

import static java.lang.Math.abs;
import static java.lang.Math.sqrt;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rydchirp.bounds.internal.fisher.Information;
import org.rydchirp.bounds.internal.fisher.Projection;
import org.rydchirp.bounds.internal.fisher.TraceGram;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.sensing.Setup;

/**
 * The part of a joint fit's curvature that comes from noise in its amplitudes. It is large in traces where the atom
 * hardly responds, and where two tones collide, since the amplitudes there are mostly noise. It makes a fit look sharper
 * than it is.
 */
final class NoiseShare {
    /** The echo's part of the curvature must be so many standard deviations of the noise's part, which the search favours. */
    private static final double SIGNIFICANT = 8;

    private static final double MOST_SHARE = 0.6;

    /** Of two echoes that collide, one can take the other's power and look sharp, so much less is allowed in either. */
    private static final double MOST_SHARE_OF_PAIR = 0.15;

    /** For each trace and echo, the variance of A plus that of B. */
    final double[][] amplitudeVariances;

    private final Setup setup;
    private final Echoes echoes;
    private final int count;
    private final double noise;

    /** For each parameter, how all of them move when it does: a column of the curvature's inverse. */
    private final double[][] directions;

    private final double[] sums;
    private final double[] squares;

    NoiseShare(Setup setup, Fit fit, double noise) {
        this.setup = setup;
        echoes = fit.echoes();
        this.noise = noise;
        count = fit.count();
        amplitudeVariances = new double[fit.amplitudes().length][count];
        sums = new double[echoes.unknowns()];
        squares = new double[sums.length];
        directions = new double[sums.length][];
        for (int i = 0; i < sums.length; i++) {
            double[] unit = new double[sums.length];
            unit[i] = 1;
            directions[i] = Information.step(fit.curvature(), unit, 0);
        }
    }

    /** Adds a trace, whose Gram matrix the projection has factored. */
    void add(int trace, TraceGram gram, Projection projection) {
        double[] error = new double[2 * count];
        double[][] ofBeats = new double[count][count];
        for (int part = 0; part < 2 * count; part++) {
            projection.errorPart(part, error);
            projection.differentiate(gram.matrix, error);
            for (int k = 0; k < count; k++) {
                amplitudeVariances[trace][k] +=
                        noise * (error[2 * k] * error[2 * k] + error[2 * k + 1] * error[2 * k + 1]);
                for (int l = 0; l < count; l++) {
                    ofBeats[k][l] += noise * projection.curvature[k][l];
                }
            }
        }
        for (int i = 0; i < sums.length; i++) {
            double[] beats = new double[count];
            for (int j = 0; j < sums.length; j++) {
                beats[j % count] += gram.slope(j).beat() * directions[i][j];
            }
            double share = 0;
            for (int k = 0; k < count; k++) {
                for (int l = 0; l < count; l++) {
                    share += beats[k] * ofBeats[k][l] * beats[l] / directions[i][i];
                }
            }
            sums[i] += share;
            squares[i] += share * share;
        }
    }

    /** The factor on a parameter's standard deviation. With like traces it is 1 + 4/SNR. */
    double widening(int parameter) {
        return 1 / (1 - (sums[parameter] < MOST_SHARE ? sums[parameter] : MOST_SHARE));
    }

    boolean isTrusted(int echo) {
        return IntStream.of(echo, count + echo)
                        .allMatch(i -> sums[i] < MOST_SHARE && 1 - sums[i] > SIGNIFICANT * sqrt(squares[i]))
                && IntStream.range(0, count)
                        .filter(other -> other != echo && collide(echo, other))
                        .allMatch(other -> IntStream.of(echo, other, count + echo, count + other)
                                .allMatch(i -> sums[i] < MOST_SHARE_OF_PAIR));
    }

    /** Whether two echoes' tones lie within half a cell in a quarter of the frames. */
    private boolean collide(int one, int other) {
        int frames = setup.waveform().frames();
        IntToDoubleFunction apart = p -> abs(abs(echoes.beat(setup, one, p)) - abs(echoes.beat(setup, other, p)));
        return 4
                        * Each.sum(
                                frames,
                                p -> apart.applyAsDouble(p) < setup.waveform().frequencyResolution() / 2 ? 1 : 0)
                >= frames;
    }
}
