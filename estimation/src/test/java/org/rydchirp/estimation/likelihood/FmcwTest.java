package org.rydchirp.estimation.likelihood;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.log10;
import static java.lang.Math.rint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.ReceiverModel;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/** Captures as an ordinary radar gives them, made here from the textbook beat rather than by the simulator. */
class FmcwTest {
    private static final double C = 299_792_458;
    private static final double CARRIER = 24e9;
    private static final double SLOPE = 200e6 / 2e-3;
    private static final int SAMPLES = 500;
    private static final Setup SETUP = Setup.of(
                    Receiver.defaults()
                            .withModel(ReceiverModel.FLAT)
                            .withReferenceDistance(0)
                            .withSensor(Sensor.defaults().withCarrier(2 * PI * CARRIER)),
                    Waveform.defaults()
                            .withRates(PI * SLOPE, -PI * SLOPE)
                            .withSubcarriers(1)
                            .withGuard(0)
                            .withFrameDuration(2e-3)
                            .withSampleInterval(4e-6))
            .withRegion(new Region(new Interval(2, 60), new Interval(-5, 5)))
            .withUnknownTargetCount();

    /** Each echo is {range, velocity, counts}; the noise is 6 counts on an offset of 2048. */
    private static Estimates estimate(EstimatorProvider provider, Setup setup, int seed, double[]... echoes) {
        Random random =
                new Random(TrialRandom.of(seed, echoes.length).stream("noise").nextLong());
        Capture capture = Capture.zeros(2, 1, SAMPLES);
        double[] phases = random.doubles(echoes.length, 0, 2 * PI).toArray();
        for (int p = 0; p < 2; p++) {
            for (int s = 0; s < SAMPLES; s++) {
                double counts = 2048 + 40 * p + 6 * random.nextGaussian();
                for (int k = 0; k < echoes.length; k++) {
                    double tau = 2 * echoes[k][0] / C;
                    double t = s * 4e-6;
                    counts += echoes[k][2]
                            * cos(2
                                            * PI
                                            * ((1 - 2 * p) * SLOPE * tau * (t - tau / 2)
                                                    - 2 * echoes[k][1] * CARRIER / C * (t + p * 2e-3))
                                    + phases[k]);
                }
                capture.trace(p, 0)[s] = rint(counts);
            }
        }
        return provider.create(setup).estimate(Measurement.whiten(setup, capture));
    }

    static Stream<EstimatorProvider> providers() {
        return Stream.of(new JointMlProvider(), new CoherentMlProvider());
    }

    @ParameterizedTest
    @MethodSource("providers")
    void slowTargetsOfEitherSignAreFoundBesideStrongClutter(EstimatorProvider provider) {
        for (int seed = 0; seed < 20; seed++) {
            Estimates found = estimate(
                    provider,
                    seed % 2 == 0 ? SETUP : SETUP.withTargetCount(2),
                    seed,
                    new double[] {12.3, -1.4, 20},
                    new double[] {41.7, 0.6, 12},
                    new double[] {0.6, 0, 700},
                    new double[] {66, 0, 400},
                    new double[] {120, 3, 150},
                    new double[] {27, 22, 100});
            assertThat(found.targets()).as("seed %d", seed).hasSize(2);
            assertThat(found.targets().get(0).range()).isCloseTo(12.3, within(0.06));
            assertThat(found.targets().get(0).velocity()).isCloseTo(-1.4, within(0.25));
            assertThat(found.targets().get(1).range()).isCloseTo(41.7, within(0.06));
            assertThat(found.targets().get(1).velocity()).isCloseTo(0.6, within(0.25));
            assertThat(found.targets().get(1).snr().orElseThrow()).isCloseTo(10 * log10(SAMPLES * 4.0), within(1.5));
        }
    }

    @ParameterizedTest
    @MethodSource("providers")
    void clutterAloneIsNoTarget(EstimatorProvider provider) {
        for (int seed = 0; seed < 20; seed++) {
            assertThat(estimate(provider, SETUP, seed, new double[] {0.9, 0, 900}, new double[] {63, 0, 500})
                            .targets())
                    .isEmpty();
        }
    }
}
