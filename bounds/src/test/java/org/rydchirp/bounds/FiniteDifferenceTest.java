package org.rydchirp.bounds;

import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Motion;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.Waveform;

/** Holds the bounds to Fisher matrices made by differencing the simulator. */
class FiniteDifferenceTest {
    private static final Setup SETUP = Setup.of(
            Receiver.defaults(),
            Waveform.defaults().withRates(2e11, -3e12, 4e12).withSubcarriers(2).withFrameDuration(15e-6));
    private static final int SAMPLES = 300;
    private static final int TRACES = 6;

    /** Close enough for their tones to overlap. */
    private static final List<Target> TARGETS = List.of(
            Target.of(300, 120).withPhase(1), Target.of(309, 200).withPhase(2.5).withSnr(26));

    private static double[] signal(Setup setup, Target target) {
        Measurement measurement = Measurement.whiten(setup, Simulator.of(setup).noiseFree(Scene.of(target)));
        return IntStream.range(0, TRACES)
                .boxed()
                .flatMapToDouble(i -> Arrays.stream(measurement.trace(i / 2, i % 2)))
                .toArray();
    }

    private static double[] derivative(Setup setup, double step, DoubleFunction<Target> moved) {
        double[] above = signal(setup, moved.apply(step));
        double[] below = signal(setup, moved.apply(-step));
        return IntStream.range(0, above.length)
                .mapToDouble(s -> (above[s] - below[s]) / (2 * step))
                .toArray();
    }

    private static double[] variances(Setup setup, boolean coherent) {
        List<double[]> rows = new ArrayList<>();
        for (Target t : TARGETS) {
            rows.add(derivative(
                    setup,
                    1e-4,
                    d -> Target.of(t.range() + d, t.velocity())
                            .withPhase(t.phase())
                            .withSnr(t.snr())));
            rows.add(derivative(
                    setup,
                    1e-3,
                    d -> Target.of(t.range(), t.velocity() + d)
                            .withPhase(t.phase())
                            .withSnr(t.snr())));
        }
        double[] scale = new double[TRACES * SAMPLES];
        for (Target t : TARGETS) {
            double[] own = signal(setup, t);
            double[] phase = derivative(setup, 1e-4, d -> t.withPhase(t.phase() + d));
            Arrays.setAll(scale, s -> scale[s] + own[s]);
            if (coherent) {
                rows.addAll(List.of(own, phase));
            } else {
                IntStream.range(0, TRACES)
                        .forEach(i -> rows.add(IntStream.range(0, phase.length)
                                .mapToDouble(s -> s / SAMPLES == i ? phase[s] : 0)
                                .toArray()));
            }
        }
        if (!coherent) {
            rows.add(scale);
        }
        DMatrixRMaj jacobian = new DMatrixRMaj(rows.toArray(double[][]::new));
        DMatrixRMaj fisher = CommonOps_DDRM.multTransB(jacobian, jacobian, null);
        assertThat(CommonOps_DDRM.invert(fisher)).isTrue();
        return IntStream.range(0, 4).mapToDouble(i -> fisher.get(i, i)).toArray();
    }

    @ParameterizedTest
    @CsvSource({"EXACT,FROZEN", "EXACT,MOVING", "COHERENT,FROZEN", "COHERENT,MOVING"})
    void agreesWithTheSimulator(Bounds bound, Motion motion) {
        Setup setup = SETUP.withMotion(motion);
        double[] expected = variances(setup, bound == Bounds.COHERENT);
        SceneBound result = bound.evaluate(setup, Scene.of(TARGETS));
        for (int k = 0; k < 2; k++) {
            assertThat(result.rangeSd(k)).isCloseTo(sqrt(expected[2 * k]), withinPercentage(0.01));
            assertThat(result.velocitySd(k)).isCloseTo(sqrt(expected[2 * k + 1]), withinPercentage(0.01));
        }
    }

    @Test
    void theFullMatrixAndItsSchurComplementAgreeToo() {
        DMatrixRMaj fisher = Fisher.matrix(SETUP, Scene.of(TARGETS));
        assertThat(fisher.numRows).isEqualTo(4 + 1 + 2 * TRACES);
        double[] variances = Fisher.variances(Fisher.schurComplement(fisher, 4));
        double[] expected = variances(SETUP, false);
        assertThat(sqrt(variances[1]) * 299_792_458 / 2).isCloseTo(sqrt(expected[2]), withinPercentage(0.01));
        assertThat(SETUP.velocityOf(sqrt(variances[2]))).isCloseTo(sqrt(expected[1]), withinPercentage(0.01));
    }
}
