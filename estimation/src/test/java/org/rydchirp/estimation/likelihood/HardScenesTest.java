package org.rydchirp.estimation.likelihood;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.estimation.rangedoppler.RangeDopplerProvider;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Scenes at the edge of what the estimators can do. The captures are made here from the textbook beat, in which 1 m is one cell. */
class HardScenesTest {
    private static final double C = 299_792_458;
    private static final int SAMPLES = 256;
    private static final double FRAME = 1e-3;

    private static Setup setup(FrontEnds frontEnd, int repeats, double speed) {
        return Setup.of(
                        Receiver.defaults()
                                .withFrontEnd(frontEnd)
                                .withReferenceDistance(0)
                                .withSensor(Sensor.defaults().withCarrier(2 * PI * 24e9)),
                        Waveform.defaults()
                                .withRates(PI * C / 2 / FRAME)
                                .repeated(repeats)
                                .withSubcarriers(1)
                                .withSampleInterval(FRAME / SAMPLES)
                                .withFrameDuration(FRAME)
                                .withGuard(0))
                .withRegion(new Region(new Interval(2, 120), new Interval(-speed, speed)));
    }

    /** Still echoes, each {range, amplitude, phase}, from a sweep that is bent by some cells, in noise of variance 1. */
    private static Measurement record(Setup setup, double bend, Random random, double[]... echoes) {
        Capture capture = Capture.zeros(setup.layout());
        for (int i = 0; i < setup.layout().traces(); i++) {
            int part = i % capture.subcarriers();
            Arrays.setAll(capture.trace(i / capture.subcarriers(), part), s -> {
                double t = s / (double) SAMPLES;
                return random.nextGaussian()
                        + Arrays.stream(echoes)
                                .mapToDouble(echo -> echo[1]
                                        * cos(2 * PI * (echo[0] * t + bend * pow(t - 0.5, 2) / 2)
                                                + echo[2]
                                                - part * PI / 2))
                                .sum();
            });
        }
        return Measurement.whiten(setup, capture);
    }

    @ParameterizedTest
    @CsvSource({"FLAT, coherent-ml", "IQ, coherent-ml", "FLAT, range-doppler", "IQ, range-doppler"})
    void oneChirpGivesTheRangeWhenTheVelocityIsGiven(FrontEnds frontEnd, String id) {
        EstimatorProvider provider = id.equals("coherent-ml") ? new CoherentMlProvider() : new RangeDopplerProvider();
        Setup setup = setup(frontEnd, 1, 0).withTargetCount(1);
        Estimator estimator = provider.create(setup);
        Random random = new Random(1);
        double squares = 0;
        for (int trial = 0; trial < 100; trial++) {
            double range = 10 + 100 * random.nextDouble();
            Estimate found = estimator
                    .estimate(record(setup, 0, random, new double[] {range, 3, trial}))
                    .targets()
                    .get(0);
            assertThat(found.velocity()).isCloseTo(0, within(1e-9));
            assertThat(found.range()).isCloseTo(range, within(0.12));
            squares += pow((found.range() - range) / found.rangeSd().orElseThrow(), 2) / 100;
        }
        assertThat(sqrt(squares)).isBetween(0.7, 1.3);
        assertThatThrownBy(() -> provider.create(setup(frontEnd, 1, 1)))
                .hasMessageContaining("search.velocity: [0, 0]");
    }

    /** A leak that is no pure tone sends the estimator to its windowed FFTs, which would merge these. */
    @ParameterizedTest
    @CsvSource({"FLAT, 2", "IQ, 1.7", "FLAT, 2.5"})
    void tonesThatAPlainFftResolvesStayApartInTheFallback(FrontEnds frontEnd, double apart) {
        Setup setup = setup(frontEnd, 2, 1).withTargetCount(3);
        Estimator estimator = new CoherentMlProvider().create(setup);
        Random random = new Random(2);
        for (int trial = 0; trial < 10; trial++) {
            double first = 30 + 10 * random.nextDouble();
            double[][] echoes = {
                {first, 50, 6 * random.nextDouble()},
                {first + apart, 40, 6 * random.nextDouble()},
                {first + 2 * apart, 30, 6 * random.nextDouble()},
                {0.6, 30, 1}
            };
            Estimates found = estimator.estimate(record(setup, 0.2, random, echoes));
            assertThat(found.warnings()).anyMatch(warning -> warning.contains("windowed"));
            for (int k = 0; k < 3; k++) {
                assertThat(found.targets().get(k).range()).as("trial %d", trial).isCloseTo(echoes[k][0], within(0.15));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 2, 3})
    void aBentSweepIsNotSplitIntoTargets(double bend) {
        Setup setup = setup(FrontEnds.FLAT, 2, 1).withUnknownTargetCount();
        assertThat(new CoherentMlProvider()
                        .create(setup)
                        .estimate(record(setup, bend, new Random(3), new double[] {40.3, 50, 1}))
                        .targets())
                .singleElement()
                .satisfies(target -> assertThat(target.range()).isCloseTo(40.3, within(0.1)));
    }

    @Test
    void aCrowdIsFoundAndSurplusEstimatesAreOwnedUpTo() {
        Random random = new Random(4);
        double[][] echoes = IntStream.range(0, 24)
                .mapToObj(k -> new double[] {5 + 4.5 * k + 2 * random.nextDouble(), 1 + 3 * random.nextDouble(), k})
                .toArray(double[][]::new);
        Setup setup = setup(FrontEnds.FLAT, 4, 1).withTargetCount(30);
        Estimates found = new CoherentMlProvider().create(setup).estimate(record(setup, 0, random, echoes));
        assertThat(found.targets()).hasSize(30);
        for (double[] echo : echoes) {
            assertThat(found.targets())
                    .anyMatch(target -> abs(target.range() - echo[0])
                            < min(0.12, 4 * target.rangeSd().orElseThrow()));
        }
        assertThat(found.warnings())
                .anyMatch(warning -> warning.startsWith("The 6 weakest estimates cannot be trusted"));
    }
}
