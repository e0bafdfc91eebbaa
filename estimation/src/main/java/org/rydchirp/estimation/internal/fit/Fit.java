package org.rydchirp.estimation.internal.fit;

import static java.lang.Math.pow;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rydchirp.bounds.internal.fisher.Information;
import org.rydchirp.bounds.internal.fisher.Projection;
import org.rydchirp.bounds.internal.fisher.TraceGroups;
import org.rydchirp.waveform.internal.echoes.Echoes;
import org.rydchirp.waveform.internal.fft.Kernels;

/**
 * Echoes with the amplitudes that fit them best.
 *
 * @param explained the energy that they take out of the residual
 * @param gradient of half that energy, by the P·K coordinates
 * @param curvature its Gauss–Newton curvature
 * @param amplitudes for each trace, A and B of each echo's A·cos ψ + B·sin ψ
 */
public record Fit(Echoes echoes, double explained, double[] gradient, double[][] curvature, double[][] amplitudes) {
    public static final Fit EMPTY = new Fit(Echoes.NONE, 0, new double[0], new double[0][], new double[0][]);

    /** The fit with one A and B per echo and group of traces, from each group's Gram matrix and the data's inner products with its functions. */
    static Fit ofGroups(Echoes echoes, TraceGroups groups, double[][][] grams, double[][] correlations) {
        int count = echoes.count();
        Projection projection = new Projection(count, echoes.unknowns());
        double[][] amplitudes = new double[groups.count()][2 * count];
        double[] gradient = new double[echoes.unknowns()];
        double[][] curvature = new double[gradient.length][gradient.length];
        double explained = 0;
        for (int g = 0; g < groups.count(); g++) {
            projection.factor(grams[g]);
            explained += projection.solve(correlations[g], amplitudes[g]);
            projection.differentiate(grams[g], amplitudes[g]);
            projection.addCurvatureTo(curvature);
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] += projection.gradient(i, correlations[g], amplitudes[g]);
            }
        }
        return new Fit(
                echoes,
                explained,
                gradient,
                curvature,
                Arrays.stream(groups.of()).mapToObj(g -> amplitudes[g]).toArray(double[][]::new));
    }

    public int count() {
        return echoes.count();
    }

    /** The same with no step in any Doppler shift, and with the delays as sure as they are when those are known. */
    Fit withDopplersHeld() {
        double[] held = gradient.clone();
        double[][] apart = new double[held.length][held.length];
        IntPredicate isDoppler = i -> i / count() == 1;
        for (int i = 0; i < held.length; i++) {
            held[i] = isDoppler.test(i) ? 0 : gradient[i];
            for (int j = 0; j < held.length; j++) {
                apart[i][j] = isDoppler.test(i) || isDoppler.test(j) ? (i == j ? 1 : 0) : curvature[i][j];
            }
        }
        return new Fit(echoes, explained, held, apart, amplitudes);
    }

    /** How much more a Gauss–Newton step would explain. */
    public double promise() {
        return Kernels.dot(Information.step(curvature, gradient, 0), gradient);
    }

    /** A² + B² of one echo in each trace. */
    public DoubleStream powers(int echo) {
        return IntStream.range(0, amplitudes.length).mapToDouble(trace -> power(trace, echo));
    }

    /** A² + B² of one echo in one trace. */
    public double power(int trace, int echo) {
        return pow(amplitudes[trace][2 * echo], 2) + pow(amplitudes[trace][2 * echo + 1], 2);
    }
}
