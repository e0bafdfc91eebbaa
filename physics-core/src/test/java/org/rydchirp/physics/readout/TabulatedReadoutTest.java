package org.rydchirp.physics.readout;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.atom.MasterEquation;

class TabulatedReadoutTest {
    private static final double MHZ = 2 * PI * 1e6;

    @ParameterizedTest
    @ValueSource(doubles = {0, 300})
    void theTableFollowsTheSolver(double kelvin) {
        Sensor sensor = Sensor.defaults()
                .withVapourTemperature(kelvin)
                .withLadder(Ladder.defaults().withGamma3(0.002 * MHZ).withGamma4(0.001 * MHZ));
        Readout table = ReadoutModel.masterEquation().create(sensor);
        MasterEquation equation = MasterEquation.of(sensor.ladder());
        DoubleBinaryOperator bias = (rabi, detuning) -> sensor.inputVoltage()
                * exp(-sensor.opticalDepthScale()
                        * equation.vapourCoherence(rabi, detuning, kelvin).im());
        Random random = new Random(1);
        for (int i = 0; i < 40; i++) {
            double rabi = (3 + 2 * random.nextDouble()) * MHZ;
            double detuning = 200 * pow(2 * random.nextDouble() - 1, 3) * MHZ;
            double exact = bias.applyAsDouble(rabi, detuning);
            assertThat(log(table.bias(rabi, detuning) / sensor.inputVoltage()))
                    .isCloseTo(log(exact / sensor.inputVoltage()), withinPercentage(1e-5));
            double slope = exact
                    * log(bias.applyAsDouble(rabi * 1.001, detuning) / bias.applyAsDouble(rabi * 0.999, detuning))
                    / (0.002 * rabi);
            assertThat(table.slope(rabi, detuning)).isCloseTo(slope, within(1e-4 * abs(slope) + 1e-6 * exact / rabi));
        }
    }

    @Test
    void sensitivityIsTheReferenceNoiseOverTheResponse() {
        Sensor sensor = Sensor.defaults();
        Readout readout = ReadoutModel.closedForm().create(sensor);
        Sensitivity one = Sensitivity.of(sensor, readout, 0.6 * MHZ, 0);
        assertThat(one.total())
                .isCloseTo(
                        sqrt(3.612106062485e-13) / (2.532557944283e-08 * sensor.rabiPerField()),
                        withinPercentage(1e-4));
        assertThat(one.electronic()).isZero();
        Sensitivity halfDead = Sensitivity.of(sensor, readout, 0.6 * MHZ, 0, 1e9 * MHZ);
        assertThat(halfDead.total()).isCloseTo(sqrt(2) * one.total(), withinPercentage(1e-3));
        assertThat(Sensitivity.of(sensor, readout, 0, 0).total()).isInfinite();
    }

    @Test
    void theBestReferenceBeatsItsNeighbours() {
        Sensor sensor = Sensor.defaults().withElectronicNoise(1e-7);
        Readout readout = ReadoutModel.closedForm().create(sensor);
        double[] detunings = IntStream.range(-50, 150).mapToDouble(i -> i * MHZ).toArray();
        double best = Sensitivity.bestRabi(sensor, readout, detunings);
        for (double factor : new double[] {0.3, 0.99, 1.01, 3}) {
            assertThat(Sensitivity.of(sensor, readout, best, detunings).total())
                    .isLessThan(Sensitivity.of(sensor, readout, factor * best, detunings)
                            .total());
        }
    }
}
