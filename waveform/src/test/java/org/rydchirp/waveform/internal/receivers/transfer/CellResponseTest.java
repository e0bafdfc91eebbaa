package org.rydchirp.waveform.internal.receivers.transfer;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.hypot;
import static java.lang.Math.log10;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.cell.Cells;
import org.rydchirp.waveform.internal.noise.CellPoint;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/** Feeds the front end a cell in closed form, which has no ladder: a Lorentzian in the detuning behind one pole in the beat. */
class CellResponseTest {
    private static final double WIDTH = 2 * PI * 3e6;
    private static final double POLE = 2 * PI * 1e6;
    private static final Waveform SHORT = Waveform.defaults()
            .withRates(3e11, -2e12)
            .withSubcarriers(2)
            .withChip(200e-9)
            .withFrameDuration(25.6e-6);
    private static final Setup SETUP = Setup.of(Receiver.defaults().withFrontEnd(new Lorentzian()), SHORT);

    private record Lorentzian() implements CellResponse, FrontEnd {
        static CellPoint at(double detuning, double beat) {
            double line = 1 / (1 + pow(detuning / WIDTH, 2));
            double filter = 1 / (1 + pow(beat / POLE, 2));
            return new CellPoint(
                    0.1 - 0.02 * line,
                    0.01 * line * filter,
                    -0.01 * line * filter * beat / POLE,
                    1e-16 * (1 + 9 * filter));
        }

        @Override
        public DoubleFunction<List<CellPoint>> along(double[] detunings) {
            return beat -> Arrays.stream(detunings)
                    .mapToObj(detuning -> at(detuning, beat))
                    .toList();
        }

        @Override
        public double width() {
            return POLE / 2;
        }

        @Override
        public String identity() {
            return id();
        }

        @Override
        public String id() {
            return "lorentzian";
        }

        @Override
        public SignalModel prepare(Setup setup) {
            return new TransferSignal(setup, this);
        }
    }

    @Test
    void theVoltagesAndTheSnrAreThoseOfTheClosedForm() {
        Target target = Target.of(300, 120).withPhase(0.7);
        Capture volts = Simulator.of(SETUP).noiseFree(Cells.atField(SETUP, 0.5, List.of(target)));
        double snr = 0;
        for (int trace = 0; trace < 4; trace++) {
            BeatPhase psi = BeatPhase.of(SETUP, trace / 2, trace % 2, SETUP.delayOf(300), SETUP.dopplerOf(120));
            for (int s = 0; s < SHORT.samples(); s++) {
                CellPoint cell = Lorentzian.at(SETUP.detuning(trace / 2, trace % 2, s * 50e-9), psi.beat());
                double phase = psi.at(SHORT, s) - 0.7;
                assertThat(volts.traces().get(trace)[s])
                        .isCloseTo(cell.bias() + 0.5 * (cell.re() * cos(phase) - cell.im() * sin(phase)), within(5e-6));
                snr += 0.25 * pow(hypot(cell.re(), cell.im()), 2) * 50e-9 / cell.noise() / 4;
            }
        }
        assertThat(SETUP.snrOf(0.5, target)).isCloseTo(10 * log10(snr), within(0.02));
    }

    /** The mean of 1/(1 + x²) from 0 to 10 is atan(10)/10. */
    @Test
    void theNoiseIsTheCellsAndNotTheSensors() {
        double[] bias = Cells.joined(Simulator.of(SETUP).noiseFree(Scene.of()));
        double variance = 0;
        for (int trial = 0; trial < 50; trial++) {
            double[] volts =
                    Cells.joined(Simulator.of(SETUP).capture(Scene.of(), TrialRandom.of(1, trial).stream("noise")));
            variance += Each.sum(volts.length, s -> pow(volts[s] - bias[s], 2)) / volts.length / 50;
        }
        assertThat(variance).isCloseTo(1e-16 / 50e-9 * (1 + 0.9 * Math.atan(10)), withinPercentage(3));
    }

    @Test
    void aCellThatCannotBeFollowedInTimeHasNoRule() {
        assertThat(StillDetuning.rules(SETUP, new Lorentzian())).isEmpty();
    }
}
