package org.rydchirp.waveform.internal.receivers.transfer;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.log10;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.physics.readout.Transfer;
import org.rydchirp.waveform.cell.CellFrontEnds;
import org.rydchirp.waveform.cell.Cells;
import org.rydchirp.waveform.internal.fft.Spectrum;
import org.rydchirp.waveform.sensing.BeatPhase;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Motion;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

class TransferSignalTest {
    private static final Waveform SHORT = Waveform.defaults()
            .withRates(3e11, -4e12)
            .withSubcarriers(2)
            .withChip(40e-9)
            .withFrameDuration(331 * 50e-9);

    @ParameterizedTest
    @CsvSource({"FROZEN", "MOVING"})
    void theVoltagesAreThoseOfTheFormula(Motion motion) {
        Setup setup = Setup.of(Cells.FAST, SHORT).withMotion(motion);
        List<Transfer> atoms = IntStream.range(0, 4 * 331)
                .mapToObj(i -> Transfer.of(
                        Cells.FAST.sensor(),
                        Cells.FAST.referenceRabi(),
                        setup.detuning(i / 662, i / 331 % 2, i % 331 * 50e-9)))
                .toList();
        double[] expected = IntStream.range(0, atoms.size())
                .mapToDouble(i -> Cells.THREE.stream()
                        .mapToDouble(target -> {
                            BeatPhase psi = BeatPhase.of(
                                    setup,
                                    i / 662,
                                    i / 331 % 2,
                                    setup.delayOf(target.range()),
                                    setup.dopplerOf(target.velocity()));
                            double phase = psi.at(SHORT, i % 331) - target.phase();
                            return 3e-3
                                    * atoms.get(i)
                                            .response(psi.beat())
                                            .multiply(new Complex(cos(phase), sin(phase)))
                                            .getReal();
                        })
                        .sum())
                .toArray();
        assertThat(Cells.error(Cells.echoVolts(setup, Cells.atField(setup, 3e-3, Cells.THREE)), expected))
                .isLessThan(1e-3);
        assertThat(Cells.error(
                        Cells.joined(Simulator.of(setup).noiseFree(Scene.of())),
                        atoms.stream().mapToDouble(Transfer::bias).toArray()))
                .isLessThan(1e-5);
    }

    /** The paper's cell colours its noise by 20 dB. The detuning sweeps 8 MHz, and each half of the trace is held to its own spectrum. */
    @ParameterizedTest
    @CsvSource({"true", "false"})
    void theNoiseHasTheSpectrumOfTheMoment(boolean fast) {
        Receiver receiver = fast ? Cells.FAST : Cells.PAPER;
        Setup setup = Setup.of(
                receiver,
                Waveform.defaults().withRates(2.5e11).withSubcarriers(2).withChip(50e-9));
        Simulator simulator = Simulator.of(setup);
        double[] bias = simulator.noiseFree(Scene.of()).trace(0, 1);
        int length = 1024;
        // Above 2 MHz, atoms at rest have resonances that are narrower than a bin.
        int[] bins = fast ? new int[] {8, 25, 100, 250, 450} : new int[] {8, 25, 100};
        double[] window = IntStream.range(0, length)
                .mapToDouble(s -> pow(sin(PI * (s + 0.5) / length), 2))
                .toArray();
        double[][] measured = new double[2][bins.length];
        Spectrum spectrum = new Spectrum(length, length);
        int trials = 800;
        for (int trial = 0; trial < trials; trial++) {
            double[] volts = simulator
                    .capture(Scene.of(), TrialRandom.of(1, trial).stream("noise"))
                    .trace(0, 1);
            for (int half = 0; half < 2; half++) {
                int first = half * length;
                spectrum.transform(IntStream.range(0, length)
                        .mapToDouble(s -> window[s] * (volts[first + s] - bias[first + s]))
                        .toArray());
                for (int i = 0; i < bins.length; i++) {
                    measured[half][i] += spectrum.power(bins[i]) / trials;
                }
            }
        }
        for (int half = 0; half < 2; half++) {
            for (int i = 0; i < bins.length; i++) {
                double expected = 0;
                for (int s = 4; s < length; s += 8) {
                    expected += 8
                            * window[s]
                            * window[s]
                            / 50e-9
                            * Transfer.of(
                                            receiver.sensor(),
                                            receiver.referenceRabi(),
                                            setup.detuning(0, 1, (half * length + s) * 50e-9))
                                    .noiseDensity(2 * PI * bins[i] / (length * 50e-9));
                }
                assertThat(measured[half][i])
                        .as("half %d, bin %d", half, bins[i])
                        .isCloseTo(expected, withinPercentage(13));
            }
        }
    }

    @Test
    void theGainAndTheWhiteningAreThePapers() {
        Setup setup = Setup.of(Cells.PAPER, SHORT);
        Setup paper = setup.withReceiver(Cells.PAPER.withFrontEnd(FrontEnds.LINEAR));
        Capture volts = Simulator.of(paper).capture(Scene.of(Cells.THREE), TrialRandom.of(1, 0).stream("noise"));
        assertThat(Cells.error(setup.gain(1, 0), paper.gain(1, 0))).isLessThan(1e-4);
        assertThat(Cells.error(
                        Measurement.whiten(setup, volts).trace(0, 1),
                        Measurement.whiten(paper, volts).trace(0, 1)))
                .isLessThan(0.02);
    }

    @Test
    void anSnrIsTheMeanOverTheRegionAtOneField() {
        Setup setup = Setup.of(Cells.FAST, SHORT);
        double field = setup.echoFieldOf(17);
        double[] powers = setup.region().gridCentres().stream()
                .mapToDouble(target -> pow(10, setup.snrOf(field, target) / 10))
                .toArray();
        assertThat(10 * log10(Arrays.stream(powers).average().orElseThrow())).isCloseTo(17, within(1e-9));
        assertThat(powers[0]).isNotCloseTo(powers[4], withinPercentage(5));
    }

    /** A separate implementation measured 3 % and "too much to use" at the fastest rate, and 0.2 % at the slowest. */
    @Test
    void theCheckOfTheApproximationTellsAFastAtomFromASlowOne() {
        double beat = 5 * Cells.MHZ;
        assertThat(StillDetuning.error(CellResponse.of(Cells.FAST), 4.65e12, beat, 102.4e-6))
                .isBetween(0.025, 0.035);
        assertThat(StillDetuning.error(CellResponse.of(Cells.FAST), 1.075e11, 0.04 * Cells.MHZ, 30e-6))
                .isLessThan(0.003);
        assertThat(CellFrontEnds.TRANSFER_FUNCTION.rules(Setup.of(Cells.PAPER_WARM, SHORT)))
                .singleElement()
                .matches(rule -> !rule.isMet() && rule.finding().contains("one-cell"));
    }

    @Test
    void setupsWithTheSameAtomsShareTheirTable() {
        assertThat(ResponseTable.of(Cells.FAST.withSensor(Cells.FAST.sensor().withDensity(1e16))))
                .isSameAs(ResponseTable.of(Cells.FAST));
        assertThat(ResponseTable.of(Cells.FAST.withReferenceRabi(1e7))).isNotSameAs(ResponseTable.of(Cells.FAST));
    }

    @Test
    void aTileThatNeverGetsSmoothIsRefusedByItsKeys() {
        Random noise = new Random(1);
        assertThatThrownBy(() -> ResponseTile.fill(
                        detuning -> beat -> new Complex(noise.nextGaussian(), 0),
                        new Interval(0, 1e9),
                        new Interval(1e11, 2e11),
                        1e-3,
                        1e5))
                .hasMessageContainingAll("too large", "waveform.sample-interval");
    }
}
