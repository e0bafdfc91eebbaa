package org.rydchirp.physics.atom;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.hypot;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.physics.internal.support.Constants;
import org.rydchirp.physics.readout.Sensor;
import org.rydchirp.physics.readout.Transfer;

class BeatResponseTest {
    private static final double MHZ = Constants.MEGAHERTZ;

    @ParameterizedTest
    @CsvFileSource(resources = "/transfer.csv", numLinesToSkip = 1)
    void matchesTheReferenceTable(
            double coupling,
            double transit,
            double dephasing,
            double vapour,
            double rabi,
            double detuning,
            double absorption,
            double bias,
            double beat,
            double re,
            double im) {
        Ladder ladder = Ladder.defaults()
                .withCouplingRabi(coupling * MHZ)
                .withTransit(transit * MHZ)
                .withDephasing(dephasing * MHZ);
        Transfer transfer = Transfer.of(
                Sensor.defaults().withLadder(ladder).withVapourTemperature(vapour), rabi * MHZ, detuning * MHZ);
        assertThat(MasterEquation.of(ladder)
                        .beatResponse(rabi * MHZ, detuning * MHZ, vapour)
                        .absorption())
                .isCloseTo(absorption, withinPercentage(0.01));
        assertThat(transfer.bias()).isCloseTo(bias, withinPercentage(0.01));
        assertThat(transfer.response(beat * MHZ).subtract(new Complex(re, im)).norm())
                .isLessThan(1e-4 * hypot(re, im));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.1, 4, 0.001, 19", "1, 0.1, 4, 1, 75", "1, 0.1, 4, 10, 570", "10, 0.3, 10, 1, 13.3"})
    void hasTheSensitivitiesOfASeparateImplementation(
            double coupling, double transit, double rabi, double beat, double nanovoltsPerCm) {
        Sensor sensor = Sensor.defaults()
                .withVapourTemperature(300)
                .withLadder(Ladder.defaults().withCouplingRabi(coupling * MHZ).withTransit(transit * MHZ));
        assertThat(1e7 * Transfer.of(sensor, rabi * MHZ, 0).sensitivity(beat * MHZ))
                .isCloseTo(nanovoltsPerCm, withinPercentage(3));
    }

    /** Half of the cases are on resonance, where resonances coincide. The twin is the quadrature of the steady state. */
    @Test
    void aStillEchoGivesTheStaticSlopeInAnyVapour() {
        SplittableRandom random = new SplittableRandom(17);
        for (int i = 0; i < 300; i++) {
            Ladder ladder = ladder(random, i % 3 == 0 ? 0 : 0.01 * pow(100, random.nextDouble()));
            double rabi = MHZ * pow(30, random.nextDouble());
            double detuning = i % 2 == 0 ? 0 : 30 * MHZ * random.nextDouble(-1, 1);
            double temperature = i % 10 == 0 ? 0 : 400 * pow(1e-4, pow(random.nextDouble(), 3));
            MasterEquation equation = MasterEquation.of(ladder);
            DoubleUnaryOperator absorption = field ->
                    equation.vapourCoherence(field, detuning, temperature).im();
            BeatResponse response = equation.beatResponse(rabi, detuning, temperature);
            double level = absorption.applyAsDouble(rabi);
            double slope = (absorption.applyAsDouble(1.001 * rabi) - absorption.applyAsDouble(0.999 * rabi)) / 0.002;
            assertThat(response.absorption()).as("case %d", i).isCloseTo(level, within(1e-6 * level + 1e-9));
            assertThat(response.swing(0).multiply(rabi).subtract(slope).norm())
                    .as("case %d", i)
                    .isLessThan(1e-4 * abs(slope) + 2e-6 * level + 1e-8);
            if (ladder.transit() > 0) {
                assertThat(response.swing(2).multiply(rabi).subtract(slope).norm())
                        .as("case %d", i)
                        .isLessThan(1e-3 * abs(slope) + 1e-5 * level);
            }
        }
    }

    @Test
    void theClosedFormMeanIsThatOfManyAtomsAtRest() {
        SplittableRandom random = new SplittableRandom(18);
        for (int i = 0; i < 8; i++) {
            Ladder ladder = ladder(random, 0.5).withProbeDetuning(i % 2 * 3 * MHZ);
            double detuning = i < 4 ? 0 : 20 * MHZ * random.nextDouble(-1, 1);
            double beat = 10 * MHZ * random.nextDouble(-1, 1);
            double deviation = sqrt(Constants.BOLTZMANN * 2 / ladder.mass());
            Complex mean = Complex.ZERO;
            for (int k = -600; k <= 600; k++) {
                double u = k * 0.01 * deviation;
                Ladder atom = ladder.withProbeDetuning(ladder.probeDetuning() - 2 * PI * u / ladder.probeWavelength())
                        .withCouplingDetuning(2 * PI * u / ladder.couplingWavelength());
                mean = mean.add(MasterEquation.of(atom)
                        .beatResponse(5 * MHZ, detuning, 0)
                        .swing(beat)
                        .multiply(0.01 * exp(-pow(0.01 * k, 2) / 2) / sqrt(2 * PI)));
            }
            assertThat(MasterEquation.of(ladder)
                            .beatResponse(5 * MHZ, detuning, 2)
                            .swing(beat)
                            .subtract(mean)
                            .norm())
                    .isLessThan(1e-5 * mean.norm());
        }
    }

    private static Ladder ladder(SplittableRandom random, double transit) {
        return Ladder.defaults()
                .withProbeRabi(MHZ * pow(20, random.nextDouble()))
                .withCouplingRabi(MHZ * pow(20, random.nextDouble()))
                .withTransit(transit * MHZ);
    }
}
