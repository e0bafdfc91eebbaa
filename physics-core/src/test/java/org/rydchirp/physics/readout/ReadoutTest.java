package org.rydchirp.physics.readout;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.rydchirp.physics.atom.Ladder;

class ReadoutTest {
    private static final double MHZ = 2 * PI * 1e6;
    private final Sensor sensor = Sensor.defaults();
    private final Readout readout = ReadoutModel.closedForm().create(sensor);

    @ParameterizedTest
    @CsvFileSource(resources = "/readout.csv", numLinesToSkip = 1)
    void matchesTheReferenceTable(double rabi, double detuning, double bias, double slope, double noise) {
        assertThat(readout.bias(rabi * MHZ, detuning * MHZ)).isCloseTo(bias, withinPercentage(1e-4));
        assertThat(readout.slope(rabi * MHZ, detuning * MHZ)).isCloseTo(slope, withinPercentage(1e-4));
        assertThat(sensor.noiseDensity(bias, slope)).isCloseTo(noise, withinPercentage(1e-4));
    }

    @Test
    void withoutAFieldTheVapourIsTransparent() {
        assertThat(readout.bias(0, 0)).isEqualTo(sensor.inputVoltage());
        assertThat(readout.slope(0, 0)).isZero();
    }

    @Test
    void electronicNoiseAddsInPower() {
        assertThat(sensor.withElectronicNoise(3e-9).noiseDensity(0, 0)).isCloseTo(9e-18, withinPercentage(1e-9));
    }

    @Test
    void badValuesAreRefusedWithTheAllowedRange() {
        assertThatThrownBy(() -> sensor.withDensity(-1))
                .hasMessageContaining("-1")
                .hasMessageContaining("above 0");
        assertThatThrownBy(() -> sensor.withVapourTemperature(Double.NaN)).hasMessageContaining("0 or more");
        assertThatThrownBy(() -> sensor.withQuantumEfficiency(1.2)).hasMessageContaining("at most 1");
        assertThatThrownBy(() -> Ladder.defaults().withGamma3(-2)).hasMessageContaining("0 or more");
    }

    @Test
    void theClosedFormRefusesWhatItCannotDescribe() {
        Sensor decaying = sensor.withLadder(Ladder.defaults().withGamma3(1e3));
        assertThatThrownBy(() -> ReadoutModel.closedForm().create(decaying)).hasMessageContaining("master equation");
        assertThatThrownBy(() -> ReadoutModel.closedForm().create(sensor.withVapourTemperature(300)))
                .hasMessageContaining("master equation");
    }
}
