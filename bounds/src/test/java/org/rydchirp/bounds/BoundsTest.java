package org.rydchirp.bounds;

import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rydchirp.waveform.chirp.ChirpDesign;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.ReceiverModel;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.Waveform;

class BoundsTest {
    private static final Scene THREE = Scene.of(
            Target.of(62.5, 280).withPhase(0.3),
            Target.of(410, 75).withPhase(1.9),
            Target.of(873, 190).withPhase(4.4));
    private static final Map<String, Setup> SETUPS = new HashMap<>();

    private static String constant(String id) {
        return id.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/bounds.csv", numLinesToSkip = 1)
    void matchesTheReferenceTable(
            String schedule, String model, String bound, int target, double range, double velocity) {
        Setup setup = SETUPS.computeIfAbsent(
                schedule + model,
                key -> Setup.of(
                        Receiver.defaults().withModel(ReceiverModel.valueOf(constant(model))),
                        Waveform.defaults().withSchedule(Schedules.valueOf(constant(schedule)), 16)));
        SceneBound result = Bounds.valueOf(constant(bound)).evaluate(setup, THREE);
        assertThat(result.rangeSd(target - 1)).isCloseTo(range, withinPercentage(0.01));
        assertThat(result.velocitySd(target - 1)).isCloseTo(velocity, withinPercentage(0.01));
        assertThat(result.warning()).isEmpty();
    }

    @Test
    void theFlatClosedFormIsEquationSixty() {
        Setup setup = Setup.of(Receiver.defaults().withModel(ReceiverModel.FLAT), Waveform.defaults());
        double weight = 8 * 100.0 / 2 * (2048.0 * 2048 - 1) / 12 * 50e-9 * 50e-9;
        double variance = pow(299_792_458.0, 2)
                / (16 * 16 * weight * ChirpDesign.variance(setup.waveform().rates()));
        assertThat(Bounds.CLOSED_FORM.evaluate(setup, THREE).rangeSd(0))
                .isCloseTo(sqrt(variance), withinPercentage(1e-7));
    }

    @Test
    void oneRateGivesAnInfiniteBoundUnlessThePhaseIsUsed() {
        Setup setup = Setup.of(Receiver.defaults(), Waveform.defaults().withRates(3.3e12, 3.3e12, 3.3e12));
        for (Bound bound : List.of(Bounds.CLOSED_FORM, Bounds.EXACT)) {
            SceneBound result = bound.evaluate(setup, THREE);
            assertThat(result.rangeSd(1)).isInfinite();
            assertThat(result.velocitySd(1)).isInfinite();
            assertThat(result.warning().orElseThrow()).contains("singular");
        }
        assertThat(Bounds.COHERENT.evaluate(setup, THREE).rangeSd(1)).isBetween(0.001, 0.1);
    }

    @ParameterizedTest
    @EnumSource(names = {"EXACT", "COHERENT"})
    void onlyTargetsThatCoincideLoseTheirBound(Bounds bound) {
        SceneBound result = bound.evaluate(
                Setup.defaults(), Scene.of(Target.of(100, 100), Target.of(100, 100), Target.of(800, 200)));
        assertThat(result.rangeSd(0)).isInfinite();
        assertThat(result.rangeSd(2)).isBetween(0.001, 0.1);
    }

    @ParameterizedTest
    @EnumSource(Bounds.class)
    void degenerateSetupsNeverGiveNaN(Bounds bound) {
        for (double frame : new double[] {50e-9, 80e-9, 200e-9}) {
            Setup setup = Setup.of(Receiver.defaults(), Waveform.defaults().withFrameDuration(frame));
            assertThat(bound.evaluate(setup, THREE).velocitySd(0)).isPositive();
        }
        assertThat(bound.evaluate(Setup.defaults(), Scene.of()).warning()).isEmpty();
    }
}
