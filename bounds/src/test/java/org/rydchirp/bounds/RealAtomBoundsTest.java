package org.rydchirp.bounds;

import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.physics.readout.Transfer;
import org.rydchirp.waveform.cell.CellFrontEnds;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.Waveform;

class RealAtomBoundsTest {
    private static final double MHZ = Constants.MEGAHERTZ;
    private static final Map<String, Receiver> CELLS =
            Map.of("paper", cell(1, 0, 0, 4), "paper-warm", cell(1, 0.1, 300, 4), "fast", cell(10, 0.3, 300, 10));
    private static final Map<String, Setup> SETUPS = new HashMap<>();

    private static Receiver cell(double coupling, double transit, double temperature, double reference) {
        return Receiver.defaults()
                .withFrontEnd(CellFrontEnds.TRANSFER_FUNCTION)
                .withReferenceRabi(reference * MHZ)
                .withSensor(Sensor.defaults()
                        .withVapourTemperature(temperature)
                        .withLadder(Ladder.defaults()
                                .withCouplingRabi(coupling * MHZ)
                                .withTransit(transit * MHZ)));
    }

    private static Scene scene(Setup setup, double field) {
        return Scene.of(Stream.of(
                        Target.of(62.5, 280).withPhase(0.3),
                        Target.of(410, 75).withPhase(1.9),
                        Target.of(873, 190).withPhase(4.4))
                .map(target -> target.withSnr(setup.snrOf(field, target)))
                .toList());
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/transfer-bounds.csv", numLinesToSkip = 1)
    @Tag("slow")
    void matchesTheReferenceTable(String cell, String schedule, int target, double range, double velocity, double snr) {
        Setup setup = SETUPS.computeIfAbsent(
                cell + schedule,
                key -> Setup.of(
                        CELLS.get(cell),
                        Waveform.defaults()
                                .withSchedule(schedule.equals("mc-ed") ? Schedules.MC_ED : Schedules.MC_SYM, 16)));
        boolean narrow = schedule.equals("mc-sym") && !cell.equals("fast");
        Scene scene = scene(setup, 1.35e-3);
        SceneBound bound = Bounds.COHERENT.evaluate(setup, scene);
        assertThat(bound.rangeSd(target - 1)).isCloseTo(range, withinPercentage(narrow ? 5 : 2));
        assertThat(bound.velocitySd(target - 1)).isCloseTo(velocity, withinPercentage(narrow ? 5 : 2));
        assertThat(scene.targets().get(target - 1).snr()).isCloseTo(snr, within(narrow ? 0.3 : 0.1));
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/one-cell-bounds.csv", numLinesToSkip = 1)
    @Tag("slow")
    void oneCellMatchesTheReferenceTable(int target, double range, double velocity) {
        Setup setup = Setup.of(
                CELLS.get("fast").withReferenceRabi(4 * MHZ).withFrontEnd(CellFrontEnds.ONE_CELL),
                Waveform.defaults().withSchedule(Schedules.MC_SYM, 4).withFrameDuration(25.6e-6));
        SceneBound bound = Bounds.COHERENT.evaluate(setup, scene(setup, 2e-3));
        assertThat(bound.rangeSd(target - 1)).isCloseTo(range, withinPercentage(5));
        assertThat(bound.velocitySd(target - 1)).isCloseTo(velocity, withinPercentage(5));
        assertThat(Bounds.values()).filteredOn(each -> each.serves(setup)).containsExactly(Bounds.COHERENT);
    }

    /** Eq. (83) from the sensitivity at each sample, with no table between. */
    @Test
    void theOtherBoundsUseTheSizeOfEachTargetsOwnGain() {
        Setup setup = Setup.of(
                CELLS.get("fast"),
                Waveform.defaults().withRates(-3e12, 4e12).withSubcarriers(1).withFrameDuration(400 * 50e-9));
        Target target = Target.of(700, 100);
        double variance = 0;
        for (int p = 0; p < 2; p++) {
            double[] moments = new double[3];
            for (int s = 0; s < 400; s++) {
                double sensitivity = Transfer.of(setup.receiver().sensor(), 10 * MHZ, setup.detuning(p, 0, s * 50e-9))
                        .sensitivity(setup.beat(p, target));
                for (int n = 0; n < 3; n++) {
                    moments[n] += pow(0.01 / sensitivity, 2) * 50e-9 / 2 * pow(s * 50e-9, n);
                }
            }
            variance += 1 / (moments[2] - moments[1] * moments[1] / moments[0]) / pow(2 * 7e12, 2);
        }
        Scene scene = Scene.of(target.withSnr(setup.snrOf(0.01, target)));
        assertThat(Bounds.CLOSED_FORM.evaluate(setup, scene).rangeSd(0))
                .isCloseTo(sqrt(variance) * Constants.SPEED_OF_LIGHT / 2, withinPercentage(0.5));
        assertThat(Bounds.EXACT.evaluate(setup, scene).rangeSd(0))
                .isCloseTo(sqrt(variance) * Constants.SPEED_OF_LIGHT / 2, withinPercentage(2));
    }
}
