package org.rydchirp.waveform.internal.receivers.onecell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.waveform.cell.CellFrontEnds;
import org.rydchirp.waveform.cell.Cells;
import org.rydchirp.waveform.chirp.Schedules;
import org.rydchirp.waveform.internal.fft.Kernels;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Motion;
import org.rydchirp.waveform.sensing.Receiver;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.Symbols;
import org.rydchirp.waveform.sensing.TableStore;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

class OneCellSignalTest {
    private static final Receiver RECEIVER =
            Cells.FAST.withReferenceRabi(4 * Cells.MHZ).withFrontEnd(CellFrontEnds.ONE_CELL);
    private static final Setup REFERENCE = Setup.of(
            RECEIVER, Waveform.defaults().withSchedule(Schedules.MC_SYM, 4).withFrameDuration(25.6e-6));
    private static final Waveform SHORT = Waveform.defaults()
            .withRates(4e12, -3e12)
            .withSubcarriers(3)
            .withFrameDuration(3.21e-6)
            .withGuard(1.53e-6);

    private static Setup integrated(Setup setup) {
        return setup.withReceiver(setup.receiver().withFrontEnd(CellFrontEnds.ONE_CELL_NONLINEAR));
    }

    @Test
    @Tag("slow")
    void matchesTheReferenceVoltages() throws IOException {
        List<double[]> rows;
        try (InputStream in = getClass().getResourceAsStream("/one-cell-voltages.csv")) {
            rows = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> Arrays.stream(line.split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        }
        List<double[]> columns = List.of(
                Cells.joined(Simulator.of(REFERENCE).noiseFree(Scene.of())),
                Cells.echoVolts(REFERENCE, Cells.atField(REFERENCE, 2e-3, Cells.THREE)),
                Cells.echoVolts(integrated(REFERENCE), Cells.atField(REFERENCE, 0.1, Cells.THREE)));
        for (int j = 0; j < 3; j++) {
            double[] own = columns.get(j);
            int column = 2 + j;
            double error = Cells.error(
                    rows.stream()
                            .mapToDouble(row -> own[(int) (512 * row[0] + row[1])])
                            .toArray(),
                    rows.stream().mapToDouble(row -> row[column]).toArray());
            assertThat(error).as("column %d", column).isLessThan(j == 0 ? 0.005 : 0.02);
        }
        assertThat(Cells.THREE.stream()
                        .mapToDouble(target -> REFERENCE.snrOf(2e-3, target))
                        .toArray())
                .containsExactly(new double[] {17.9, 19.6, 20.1}, within(0.3));
    }

    @Test
    @Tag("slow")
    void whiteningTheIntegratedNoiseLeavesItWhiteWithVarianceOne() {
        Measurement noise =
                Simulator.of(integrated(REFERENCE)).measure(Scene.of(), TrialRandom.of(1, 0).stream("noise"));
        for (int lag = 0; lag < 3; lag++) {
            double sum = 0;
            for (int p = 0; p < 4; p++) {
                double[] trace = noise.trace(p, 0);
                sum += Kernels.dot(Arrays.copyOf(trace, 512 - lag), Arrays.copyOfRange(trace, lag, 512));
            }
            assertThat(sum / 2048).isCloseTo(lag == 0 ? 1 : 0, within(0.1));
        }
    }

    @ParameterizedTest
    @CsvSource({"100", "500", "950"})
    void oneSlowSubcarrierGivesTheEchoOfTheTransferFunction(double range) {
        Setup cell = Setup.of(
                RECEIVER.withReferenceRabi(10 * Cells.MHZ),
                Waveform.defaults().withRates(3e11).withSubcarriers(1).withFrameDuration(25.6e-6));
        Setup filter = cell.withReceiver(Cells.FAST);
        List<Target> target = List.of(Target.of(range, 100).withPhase(1));
        double error = Cells.error(
                Cells.echoVolts(cell, Cells.atField(cell, 2e-3, target)),
                Cells.echoVolts(filter, Cells.atField(filter, 2e-3, target)));
        assertThat(error).isLessThan(0.01);
    }

    /** Without a guard, the first samples of a frame remember the frame before. The speed makes the motion count. */
    @ParameterizedTest
    @CsvSource({"300, 1.53e-6, FROZEN", "300, 0, MOVING", "0, 0.22e-6, MOVING"})
    @Tag("slow")
    void theKernelGivesTheWeakEchoesOfTheIntegratedCell(double temperature, double guard, Motion motion) {
        Setup setup = Setup.of(
                        RECEIVER.withSensor(RECEIVER.sensor()
                                .withVapourTemperature(temperature)
                                .withDensity(temperature == 0 ? 2e15 : 5e16)),
                        SHORT.withGuard(guard).withSymbols(Symbols.qpsk(3)))
                .withMotion(motion);
        Scene scene = Cells.atField(setup, 1e-3, List.of(Target.of(120, 1e4).withPhase(2), Target.of(30, -50)));
        double error = Cells.error(Cells.echoVolts(setup, scene), Cells.echoVolts(integrated(setup), scene));
        assertThat(error).isLessThan(0.015);
    }

    @ParameterizedTest
    @CsvSource({"10, 0.3, 300, 10", "4, 0.5, 330, 3", "3, 0.3, 0, 4"})
    @Tag("slow")
    void doublingTheStepsTheClassesAndTheLengthChangesLittle(
            double coupling, double transit, double temperature, double reference) {
        Receiver receiver = Cells.receiver(coupling, transit, temperature, reference);
        Setup setup = Setup.of(
                receiver.withSensor(receiver.sensor().withDensity(temperature == 0 ? 2e15 : 5e16))
                        .withFrontEnd(CellFrontEnds.ONE_CELL),
                SHORT.withRates(4e12).withGuard(3e-6).withFrameDuration(2e-6));
        List<SignalModel> models = Stream.of(1.0, 2.0)
                .<SignalModel>map(fineness -> new OneCellSignal(
                        setup, new KernelMaker(new KernelPlan(setup, fineness), new TableStore()).make(), false))
                .toList();
        List<double[]> biases =
                models.stream().map(model -> volts(setup, model, 0)).toList();
        List<double[]> echoes = IntStream.range(0, 2)
                .mapToObj(i -> {
                    double[] volts = volts(setup, models.get(i), 1e-3);
                    Arrays.setAll(volts, s -> volts[s] - biases.get(i)[s]);
                    return volts;
                })
                .toList();
        assertThat(Cells.error(biases.get(0), biases.get(1))).isLessThan(0.02);
        assertThat(Cells.error(echoes.get(0), echoes.get(1))).isLessThan(0.01);
    }

    private static double[] volts(Setup setup, SignalModel model, double field) {
        Capture capture = Capture.zeros(setup.layout());
        double[] trace = capture.trace(0, 0);
        model.echo(0, 0, 1e-6, 1e5, 1, trace);
        Arrays.setAll(
                trace, s -> trace[s] * field * model.amplitudePerField().orElseThrow() * model.strength(1e-6, 1e5));
        model.toVolts(capture);
        return trace;
    }

    @Test
    void oneKernelServesAnyDensityNoiseAndMotion() {
        Setup setup = Setup.of(RECEIVER, SHORT);
        Setup other = integrated(setup.withReceiver(
                        RECEIVER.withSensor(RECEIVER.sensor().withDensity(1e16).withElectronicNoise(1e-8))))
                .withMotion(Motion.MOVING);
        assertThat(Kernel.of(other)).isSameAs(Kernel.of(setup));
        assertThat(KernelPlan.identity(setup.withWaveform(SHORT.withSymbols(Symbols.ones()))))
                .isNotEqualTo(KernelPlan.identity(setup));
    }

    @Test
    void refusesAKernelThatCannotFitBeforeItStarts() {
        assertThatThrownBy(() -> Setup.of(
                                RECEIVER, Waveform.defaults().withChip(1e-9).repeated(12))
                        .signalModel())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("MB")
                .hasMessageContaining("-Xmx");
    }
}
