package org.rydchirp.estimation.internal.windowed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

class PeakQueueTest {
    @ParameterizedTest
    @CsvSource({"LINEAR, 1, 25", "LINEAR, 3, 5", "IQ, 1, 0", "FLAT, 4, 30"})
    void itGivesThePeaksOfAFullSearchInOrder(FrontEnds frontEnd, int repeats, double snr) {
        Setup setup = Setup.of(
                Receiver.defaults().withFrontEnd(frontEnd),
                Waveform.defaults()
                        .withRates(-4e12, 1e12, 2.5e12)
                        .repeated(repeats)
                        .withSubcarriers(2)
                        .withFrameDuration(12.8e-6));
        UniformRandomProvider random = TrialRandom.of(1, repeats).stream("all");
        WindowedBurst burst = new WindowedBurst(setup);
        burst.load(Simulator.of(setup).measure(Scene.random(3, setup.region(), snr, 0, random), random));
        MapGrid grid = new MapGrid(setup);
        List<Double> ranks = new ArrayList<>();
        for (int j = 0; j < grid.rows; j++) {
            for (int i = 0; i < grid.columns; i++) {
                double power = burst.power(grid.delay(i), grid.doppler(j));
                boolean highest = true;
                for (int n = 0; n < 9 && highest; n++) {
                    int row = j + n / 3 - 1;
                    highest = row < 0
                            || row == grid.rows
                            || burst.power(grid.delay(i + n % 3 - 1), grid.doppler(row)) <= power;
                }
                if (highest) {
                    ranks.add(PeakQueue.rank(power, grid.isNear(i, j, 0, 0)));
                }
            }
        }
        ranks.sort(Comparator.reverseOrder());
        PeakQueue queue = new PeakQueue(burst, grid);
        for (double rank : ranks.subList(0, 200)) {
            PeakQueue.Place place = queue.nextAbove(0).orElseThrow();
            assertThat(PeakQueue.rank(place.power(), place.near())).isCloseTo(rank, withinPercentage(1e-3));
        }
    }
}
