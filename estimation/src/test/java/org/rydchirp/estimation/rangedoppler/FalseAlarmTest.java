package org.rydchirp.estimation.rangedoppler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.estimation.likelihood.CoherentMlProvider;
import org.rydchirp.estimation.likelihood.JointMlProvider;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/** Noise alone adds a target about as often as the option false-alarm says. */
class FalseAlarmTest {
    private static double rate(String id, FrontEnds frontEnd, double asked, int trials) {
        Setup setup = Setup.of(
                        Receiver.defaults().withFrontEnd(frontEnd),
                        Waveform.defaults()
                                .withSchedule(Schedules.MC_UD, 6)
                                .withSubcarriers(2)
                                .withFrameDuration(12.8e-6))
                .withUnknownTargetCount();
        Estimator estimator = Stream.of(new JointMlProvider(), new CoherentMlProvider(), new RangeDopplerProvider())
                .filter(provider -> provider.id().equals(id))
                .findFirst()
                .orElseThrow()
                .prepare(setup, Options.defaults().with(JointMlProvider.FALSE_ALARM, asked))
                .get();
        Simulator simulator = Simulator.of(setup);
        return IntStream.range(0, trials)
                        .filter(trial -> !estimator
                                .estimate(simulator.measure(Scene.of(), TrialRandom.of(9, trial).stream("noise")))
                                .targets()
                                .isEmpty())
                        .count()
                / (double) trials;
    }

    @ParameterizedTest
    @CsvSource({
        "joint-ml, LINEAR",
        "coherent-ml, LINEAR",
        "range-doppler, LINEAR",
        "joint-ml, FLAT",
        "range-doppler, IQ"
    })
    void inHalfOfAllCaptures(String id, FrontEnds frontEnd) {
        assertThat(rate(id, frontEnd, 0.5, 150)).isBetween(0.25, 0.8);
    }

    @ParameterizedTest
    @CsvSource({"joint-ml, 4000", "coherent-ml, 12000", "range-doppler, 4000"})
    @Tag("slow")
    void inOneOfAHundred(String id, int trials) {
        assertThat(rate(id, FrontEnds.LINEAR, 0.01, trials)).isBetween(0.005, 0.02);
    }
}
