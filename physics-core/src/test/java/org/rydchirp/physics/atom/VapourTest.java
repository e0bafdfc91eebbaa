package org.rydchirp.physics.atom;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.physics.internal.support.Constants;

class VapourTest {
    private static final double MHZ = Constants.MEGAHERTZ;
    private static final Ladder FAST = Ladder.defaults()
            .withCouplingRabi(10 * MHZ)
            .withTransit(0.3 * MHZ)
            .withDephasing(0.1 * MHZ)
            .withGamma3(0.01 * MHZ)
            .withGamma4(0.02 * MHZ);

    /** Three chirped tones with random sizes, phases and offsets. */
    private static DoubleFunction<Complex> tones(long seed) {
        double[] drawn = new SplittableRandom(seed).doubles(9).toArray();
        return t -> IntStream.range(0, 3)
                .mapToObj(i -> {
                    double phase = 2 * PI * drawn[i] + 60 * MHZ * (drawn[3 + i] - 0.5) * t + 4e12 * t * t;
                    return new Complex(cos(phase), sin(phase)).multiply(8 * MHZ * drawn[6 + i]);
                })
                .reduce(Complex.ZERO, Complex::add);
    }

    private static double[][] sampled(DoubleFunction<Complex> field, double step, int nodes) {
        return new double[][] {
            IntStream.range(0, nodes).mapToDouble(n -> n == 0 ? 0 : step).toArray(),
            IntStream.range(0, nodes)
                    .mapToDouble(n -> field.apply(n * step).getReal())
                    .toArray(),
            IntStream.range(0, nodes)
                    .mapToDouble(n -> field.apply(n * step).getImaginary())
                    .toArray()
        };
    }

    private static VapourEvolution follow(Vapour vapour, double[][] field) {
        return vapour.follow(SampledField.of(field[0], field[1], field[2]));
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 0", "3, 40", "4, -400"})
    void oneClassFollowsItsPlainTwin(long seed, double shift) {
        Ladder atom = FAST.withProbeDetuning(-shift * MHZ).withCouplingDetuning(1.67 * shift * MHZ);
        DoubleFunction<Complex> field = tones(seed);
        MasterEquation equation = MasterEquation.of(atom);
        DoubleFunction<DensityMatrix> twin = equation.follow(
                equation.steadyState(0, 0),
                RfField.of(t -> field.apply(t).getReal(), t -> field.apply(t).getImaginary(), t -> 0, 5e-9));
        VapourEvolution evolution = follow(Vapour.of(atom, 0, 1), sampled(field, 0.5e-9, 1001));
        for (int node = 100; node <= 1000; node += 100) {
            assertThat(evolution.advanceTo(node).absorption())
                    .isCloseTo(twin.apply(node * 0.5e-9).probeCoherence().im(), within(1e-4));
        }
    }

    @Test
    void aWarmVapourSettlesAtItsSteadyState() {
        MasterEquation equation = MasterEquation.of(FAST);
        DensityMatrix settled = equation.follow(DensityMatrix.ground(), RfField.constant(10 * MHZ, 6 * MHZ), 300)
                .apply(5e-6);
        double change = equation.vapourCoherence(10 * MHZ, 6 * MHZ, 300).im()
                - equation.vapourCoherence(0, 0, 300).im();
        assertThat(settled.probeCoherence().im())
                .isCloseTo(equation.vapourCoherence(10 * MHZ, 6 * MHZ, 300).im(), within(0.005 * abs(change)));
    }

    @Test
    void aNearlyStillVapourHasEveryElementOfAtomsAtRestThroughAPulse() {
        MasterEquation equation = MasterEquation.of(FAST);
        RfField pulse = RfField.pulse(10 * MHZ, 7 * MHZ, 0.1e-6, 0.3e-6);
        DoubleFunction<DensityMatrix> still = equation.follow(DensityMatrix.ground(), pulse);
        DoubleFunction<DensityMatrix> cold = equation.follow(DensityMatrix.ground(), pulse, 1e-9);
        for (double time : new double[] {0.05e-6, 0.33e-6, 0.5e-6}) {
            assertThat(cold.apply(time).state).containsExactly(still.apply(time).state, within(2e-3));
        }
    }

    @Test
    void theInfluenceIsTheChangeThatASmallEchoMakes() {
        Vapour vapour = Vapour.of(FAST, 300, 0.1);
        double[][] field = sampled(tones(5), 1e-9, 600);
        double[][] echo = sampled(tones(6), 1e-9, 600);
        int[] nodes = {300, 350, 599};
        double[][] rows = follow(vapour, field).advanceTo(10).influence(nodes, 200);
        for (int i = 0; i < nodes.length; i++) {
            double[][] changed = Arrays.stream(field).map(double[]::clone).toArray(double[][]::new);
            double predicted = 0;
            for (int lag = 0; lag < 200; lag++) {
                for (int part = 0; part < 2; part++) {
                    changed[1 + part][nodes[i] - lag] += 1e-6 * echo[1 + part][nodes[i] - lag];
                    predicted += rows[i][2 * lag + part] * 1e-6 * echo[1 + part][nodes[i] - lag];
                }
            }
            assertThat(follow(vapour, changed).advanceTo(nodes[i]).absorption()
                            - follow(vapour, field).advanceTo(nodes[i]).absorption())
                    .isCloseTo(predicted, withinPercentage(0.2));
        }
    }

    @Test
    void refusesToGoBack() {
        VapourEvolution evolution =
                follow(Vapour.of(FAST, 0, 1), sampled(tones(1), 1e-9, 10)).advanceTo(5);
        assertThatThrownBy(() -> evolution.advanceTo(4)).hasMessageContaining("from 5 to 9");
    }
}
