package org.rydchirp.estimation.tones;

import static java.lang.Math.PI;
import static java.lang.Math.round;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.estimation.association.Tones;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.estimation.spi.UnsupportedSetupException;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.ReceiverModel;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

class ToneFindersTest {
    private static int[] indices(double[] beats, double step) {
        return Arrays.stream(beats)
                .filter(Double::isFinite)
                .mapToInt(beat -> (int) round(beat / step))
                .toArray();
    }

    private static Tones tones(TwoStageProvider provider, Setup setup, int points, Measurement measurement, int count) {
        return provider.toneFinder(setup, Options.defaults().with(OmpProvider.GRID, points))
                .get()
                .findAll(measurement, count);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/omp-picks.csv", numLinesToSkip = 1)
    void ompMakesTheReferencePicks(int frame, int subcarrier, int first, int second) throws IOException {
        Setup setup = Setup.of(
                Receiver.defaults(),
                Waveform.defaults()
                        .withSchedule(Schedules.MC_ED, 6)
                        .withSubcarriers(2)
                        .withFrameDuration(25.6e-6));
        Capture capture = Capture.zeros(setup.waveform());
        try (InputStream in = getClass().getResourceAsStream("/small.npy")) {
            in.skipNBytes(128);
            DoubleBuffer data = ByteBuffer.wrap(in.readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer();
            IntStream.range(0, 12).forEach(i -> data.get(capture.trace(i / 2, i % 2)));
        }
        Tones tones = tones(new OmpProvider(), setup, 8192, Measurement.whiten(setup, capture), 2);
        assertThat(indices(tones.beats(frame, subcarrier), 2 * PI * 10e6 / 8192))
                .containsExactly(first, second);
    }

    @Property(tries = 300, seed = "1")
    void bothEqualTheirDenseTwins(@ForAll long seed) {
        Random random = new Random(seed);
        int samples = random.nextBoolean() ? 32 << random.nextInt(4) : 24 + random.nextInt(300);
        int points = random.nextInt(3) == 0 ? 64 << random.nextInt(5) : 20 + random.nextInt(1500);
        double bandwidth = 2 * PI * 10e6 * (random.nextBoolean() ? 1 : 0.3 + 0.7 * random.nextDouble());
        int count = 1 + random.nextInt(5);
        assertEqualsDenseTwins(samples, points, bandwidth, count, seed);
    }

    /** The grid is the FFT's bins; is too coarse for any bin to be passed over; is barely oversampled; spans many blocks. */
    @ParameterizedTest
    @CsvSource({"600,256,1", "600,251,0.9", "320,1500,1", "1024,4096,1"})
    void eachWayToTheGridEqualsTheDenseTwins(int samples, int points, double shareOfNyquist) {
        for (long seed = 0; seed < 3; seed++) {
            assertEqualsDenseTwins(samples, points, 2 * PI * 10e6 * shareOfNyquist, 4, seed);
        }
    }

    private static void assertEqualsDenseTwins(int samples, int points, double bandwidth, int count, long seed) {
        Waveform waveform = Waveform.defaults()
                .withRates(1e11, 4.65e12, -3e12)
                .withSubcarriers(2)
                .withFrameDuration(samples * 50e-9);
        Setup setup = Setup.of(Receiver.defaults().withBandwidth(bandwidth), waveform);
        TrialRandom trial = TrialRandom.of(seed, 0);
        UniformRandomProvider random = trial.stream("scene");
        Scene scene = Scene.random(random.nextInt(5), Region.defaults(), 60 * random.nextDouble(), 20, random);
        Measurement measurement = Simulator.of(setup).measure(scene, trial.stream("noise"));
        Tones omp = tones(new OmpProvider(), setup, points, measurement, count);
        Tones peaks = tones(new NlsGridProvider(), setup, points, measurement, count);
        double step = bandwidth / points;
        Dense dense = new Dense(samples, points, step * 50e-9);
        double[] trace = new double[samples];
        for (int i = 0; i < 6; i++) {
            measurement.weightedTrace(i / 2, i % 2, trace);
            assertThat(indices(omp.beats(i / 2, i % 2), step)).containsExactly(dense.omp(trace, count));
            assertThat(indices(peaks.beats(i / 2, i % 2), step))
                    .containsExactly(dense.peaks(trace, count, waveform.frequencyResolution() / step));
        }
    }

    @Test
    void ofEqualCorrelationsTheLowestIndexWins() {
        Setup setup = Setup.of(
                Receiver.defaults().withModel(ReceiverModel.FLAT),
                Waveform.defaults().withRates(1e12, 2e12).withSubcarriers(1));
        Measurement silence = Measurement.whiten(setup, Capture.zeros(setup.waveform()));
        assertThat(tones(new OmpProvider(), setup, 1000, silence, 3).beats(1, 0))
                .containsExactly(0, 0, 0);
    }

    @Test
    void aMeasurementOfAnotherWaveformIsRefused() {
        Setup other = Setup.of(Receiver.defaults(), Waveform.defaults().withSchedule(Schedules.MC_UD, 16));
        Measurement measurement = Measurement.whiten(other, Capture.zeros(other.waveform()));
        for (EstimatorProvider provider : ServiceLoader.load(EstimatorProvider.class)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> provider.create(Setup.defaults()).estimate(measurement))
                    .withMessageContaining("another waveform");
        }
    }

    @Test
    void setupsThatCannotWorkAreDeclinedWithACure() {
        OmpProvider omp = new OmpProvider();
        assertThatThrownBy(() -> omp.create(
                        Setup.of(Receiver.defaults(), Waveform.defaults().withRates(1e12, 1e12))))
                .isInstanceOf(UnsupportedSetupException.class)
                .hasMessageContaining("two or more rates");
        assertThatThrownBy(() -> omp.create(Setup.defaults().withUnknownTargetCount()))
                .hasMessageContaining("--targets");
        assertThatThrownBy(() -> omp.create(
                        Setup.of(Receiver.defaults(), Waveform.defaults().withSampleInterval(1e-7))))
                .hasMessageContaining("5 MHz");
        assertThatThrownBy(() ->
                        omp.prepare(Setup.defaults(), Options.defaults().with(TwoStageProvider.ASSOCIATION, "genie")))
                .hasMessageContaining("true targets");
    }
}
