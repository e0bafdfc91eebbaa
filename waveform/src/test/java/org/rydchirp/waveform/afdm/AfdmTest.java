package org.rydchirp.waveform.afdm;

import static java.lang.Math.PI;
import static java.lang.Math.floor;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;

class AfdmTest {
    private static final double CHIP = 10e-9;

    private static Complex[] symbols(int count, long seed) {
        return Qam.of(16).random(count, TrialRandom.of(seed, 0).stream("symbols"));
    }

    private static void assertClose(Complex actual, Complex expected, double tolerance) {
        assertThat(actual.subtract(expected).norm()).isLessThan(tolerance);
    }

    @Test
    void matchesTheReferenceTableWithItsPrefix() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/idaft.csv")) {
            Collection<List<String[]>> cases = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .collect(Collectors.groupingBy(row -> row[0] + " " + row[1]))
                    .values();
            assertThat(cases).hasSizeGreaterThan(1);
            for (List<String[]> rows : cases) {
                Complex[] x = rows.stream()
                        .filter(row -> !row[4].isEmpty())
                        .map(row -> new Complex(Double.parseDouble(row[4]), Double.parseDouble(row[5])))
                        .toArray(Complex[]::new);
                Daft daft = Daft.of(x.length, Double.parseDouble(rows.get(0)[1]), Double.parseDouble(rows.get(0)[2]));
                Complex[] s = daft.addPrefix(daft.inverse(x), rows.size() - x.length);
                for (int i = 0; i < s.length; i++) {
                    assertClose(
                            s[i],
                            new Complex(Double.parseDouble(rows.get(i)[6]), Double.parseDouble(rows.get(i)[7])),
                            1e-10);
                }
            }
        }
    }

    @Property(tries = 60, seed = "1")
    void theTransformInvertsAndTheContinuousSignalMeetsItsSamples(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(70);
        double[] c1 = random.doubles(1 + random.nextInt(3), -0.3, 0.3).toArray();
        Complex[] x = symbols(size, seed);
        AfdmSignal signal = AfdmSignal.of(x, CHIP, sqrt(2), c1);
        for (int p = 0; p < c1.length; p++) {
            Daft daft = Daft.of(size, c1[p], sqrt(2));
            Complex[] s = daft.inverse(x);
            Complex[] back = daft.forward(s);
            for (int n = 0; n < size; n++) {
                assertClose(back[n], x[n], 1e-11);
                assertClose(signal.at((p * size + n) * CHIP), s[n].multiply(sqrt(size)), 1e-8);
            }
        }
    }

    @Test
    void betweenSamplesTheFrequencyWrapsIntoTheBand() {
        AfdmSignal signal = AfdmSignal.of(symbols(8, 1), CHIP, sqrt(2), 0.2, -0.15);
        double step = 1e-6 * CHIP;
        for (double n = 0.137; n < 16; n += 0.25) {
            double cycles = 2 * (n < 8 ? 0.2 * n : -0.15 * (n - 8)) + 5 / 8.0;
            double measured = signal.subcarrier(5, n * CHIP + step)
                            .divide(signal.subcarrier(5, n * CHIP - step))
                            .getArgument()
                    / (2 * step);
            assertThat(measured * CHIP / (2 * PI)).isCloseTo(cycles - floor(cycles), within(1e-6));
            assertThat(signal.frequency(5, n * CHIP)).isCloseTo(measured, withinPercentage(0.01));
        }
    }

    @Test
    void mixingAnEchoWithTheReferenceGivesTheBeatOfTheSensingModel() {
        Setup setup = Setup.defaults();
        Target target = Target.of(410, 75);
        AfdmSignal signal = AfdmSignal.of(
                symbols(4096, 2),
                CHIP,
                sqrt(2),
                AfdmSignal.postChirp(setup.waveform().rate(15), CHIP));
        Channel reference =
                Channel.empty().withPath(Complex.ONE, setup.receiver().referenceDelay(), 0);
        Channel echo = Channel.empty().withPath(new Complex(0.01, 0.02), 2 * 410 / 299_792_458.0, setup.dopplerOf(75));
        DoubleFunction<Complex> subcarrier = t -> signal.subcarrier(100, t);
        DoubleFunction<Complex> mixed = t -> reference
                .receive(subcarrier, t)
                .multiply(echo.receive(subcarrier, t).conjugate());
        for (double t = 5e-6; t < 40e-6; t += 5e-6) {
            assertThat(mixed.apply(t + 1e-8).divide(mixed.apply(t)).getArgument() / 1e-8)
                    .isCloseTo(setup.beat(15, target), withinPercentage(1e-5));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 16, 256})
    void constellationsHaveUnitPowerAndGrayNeighbours(int order) {
        Qam qam = Qam.of(order);
        assertThat(IntStream.range(0, order)
                        .mapToDouble(label -> pow(qam.symbol(label).norm(), 2))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(1e-12));
        for (int label = 0; label < order; label++) {
            assertThat(qam.nearest(qam.symbol(label))).isEqualTo(label);
            assertThat(Integer.bitCount(label ^ qam.nearest(qam.symbol(label).add(sqrt(6.0 / (order - 1))))))
                    .isLessThan(2);
        }
        assertThatThrownBy(() -> Qam.of(8)).hasMessageContaining("power of 4");
    }
}
