package org.rydchirp.waveform.sensing;

import static java.lang.Math.PI;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TransmittedSignalTest {
    private static final Waveform WAVEFORM =
            Waveform.defaults().withRates(4e12, -1e12).withFrameDuration(2e-6).withGuard(0.5e-6);

    @Test
    void theSamplesAreTheSumOfTheChirpedSubcarriers() {
        double[] phases = new SplittableRandom(1).doubles(8, 0, 6).toArray();
        double[][] samples =
                TransmittedSignal.of(WAVEFORM.withSymbols(Symbols.of(phases))).samples(1e-9);
        assertThat(samples[0]).hasSize(5000);
        for (int n = 0; n < 5000; n += 50) {
            double t = (n % 2500 - 500) * 1e-9;
            double rate = WAVEFORM.rate(n / 2500);
            double[] angles = IntStream.range(0, 8)
                    .mapToDouble(m -> phases[m] + rate * t * t + 2 * PI * 12.5e6 * (m - 3.5) * t)
                    .toArray();
            assertThat(samples[0][n])
                    .isCloseTo(Arrays.stream(angles).map(Math::cos).sum(), within(1e-9));
            assertThat(samples[1][n])
                    .isCloseTo(Arrays.stream(angles).map(Math::sin).sum(), within(1e-9));
        }
    }

    @Test
    void chirpSymbolsKeepTheEnvelopeFlatAndOnesDoNot() {
        assertThat(TransmittedSignal.of(WAVEFORM).at(0, 30e-9).norm()).isCloseTo(sqrt(8), within(1e-9));
        assertThat(TransmittedSignal.of(WAVEFORM.withSymbols(Symbols.ones()))
                        .at(0, 0)
                        .norm())
                .isCloseTo(8, within(1e-9));
    }

    @Test
    void dataIsNewInEachFrameAndTheSameEachTime() {
        assertThat(Symbols.qpsk(1).phases(0, 16))
                .isEqualTo(Symbols.qpsk(1).phases(0, 16))
                .isNotEqualTo(Symbols.qpsk(1).phases(1, 16))
                .isNotEqualTo(Symbols.qpsk(2).phases(0, 16));
    }

    @Test
    void refusesAnIntervalThatWouldAlias() {
        assertThatThrownBy(() -> TransmittedSignal.of(WAVEFORM).samples(50e-9))
                .hasMessageContaining("MHz from the carrier");
    }
}
