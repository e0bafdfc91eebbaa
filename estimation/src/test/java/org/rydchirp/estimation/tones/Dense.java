package org.rydchirp.estimation.tones;

import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The textbook algorithms on the dense dictionary of Eq. (48): the plain twins of the tuned tone finders. */
final class Dense {
    private final double[][] re;
    private final double[][] im;

    Dense(int samples, int points, double angle) {
        re = new double[points][samples];
        im = new double[points][samples];
        for (int i = 0; i < points; i++) {
            for (int s = 0; s < samples; s++) {
                re[i][s] = cos(i * angle * s) / sqrt(samples);
                im[i][s] = sin(i * angle * s) / sqrt(samples);
            }
        }
    }

    /** Powers of the correlations with a complex vector, given as its real parts and then its imaginary parts. */
    private double[] powers(double[] vector) {
        int samples = re[0].length;
        double[] powers = new double[re.length];
        for (int i = 0; i < re.length; i++) {
            double x = 0;
            double y = 0;
            for (int s = 0; s < samples; s++) {
                x += re[i][s] * vector[s] + im[i][s] * vector[samples + s];
                y += re[i][s] * vector[samples + s] - im[i][s] * vector[s];
            }
            powers[i] = x * x + y * y;
        }
        return powers;
    }

    int[] omp(double[] trace, int count) {
        int samples = trace.length;
        DMatrixRMaj y = new DMatrixRMaj(Arrays.copyOf(trace, 2 * samples));
        DMatrixRMaj residual = y.copy();
        int[] picks = new int[count];
        for (int l = 0; l < count; l++) {
            double[] powers = powers(residual.data);
            for (int i = 0; i < powers.length; i++) {
                picks[l] = powers[i] > powers[picks[l]] ? i : picks[l];
            }
            DMatrixRMaj atoms = new DMatrixRMaj(2 * samples, 2 * (l + 1));
            for (int j = 0; j <= l; j++) {
                for (int s = 0; s < samples; s++) {
                    atoms.set(s, 2 * j, re[picks[j]][s]);
                    atoms.set(samples + s, 2 * j, im[picks[j]][s]);
                    atoms.set(s, 2 * j + 1, -im[picks[j]][s]);
                    atoms.set(samples + s, 2 * j + 1, re[picks[j]][s]);
                }
            }
            DMatrixRMaj coefficients = new DMatrixRMaj(2 * (l + 1), 1);
            CommonOps_DDRM.solve(atoms, y, coefficients);
            residual = y.copy();
            CommonOps_DDRM.multAdd(-1, atoms, coefficients, residual);
        }
        return picks;
    }

    int[] peaks(double[] trace, int count, double pointsPerCell) {
        double[] powers = powers(Arrays.copyOf(trace, 2 * trace.length));
        List<Integer> taken = new ArrayList<>();
        IntStream.range(0, powers.length)
                .filter(i ->
                        (i == 0 || powers[i] > powers[i - 1]) && (i == powers.length - 1 || powers[i] >= powers[i + 1]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -powers[i]))
                .forEachOrdered(i -> {
                    if (taken.size() < count && taken.stream().allMatch(j -> abs(i - j) >= pointsPerCell - 1e-7)) {
                        taken.add(i);
                    }
                });
        return taken.stream().mapToInt(Integer::intValue).toArray();
    }
}
