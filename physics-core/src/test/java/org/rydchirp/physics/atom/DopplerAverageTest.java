package org.rydchirp.physics.atom;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DopplerAverageTest {
    private static final double MHZ = 2 * PI * 1e6;

    /** A cell and its RF field. Half of all detunings and rates are exactly 0, since symmetry is the hard case. */
    private record Case(Ladder ladder, double rabi, double detuning, double kelvin) {
        static Case of(Random random) {
            Ladder ladder = Ladder.defaults()
                    .withProbeRabi(megahertz(random, 0.01, 100))
                    .withCouplingRabi(megahertz(random, 0.01, 100))
                    .withProbeWavelength(random.nextBoolean() ? 852e-9 : 780e-9)
                    .withCouplingWavelength(random.nextInt(8) == 0 ? 852e-9 : 480e-9 + 30e-9 * random.nextDouble())
                    .withGamma2(megahertz(random, 0.5, 20))
                    .withGamma3(orZero(random, 1e-4, 1))
                    .withGamma4(orZero(random, 1e-4, 1))
                    .withTransit(orZero(random, 1e-3, 10));
            boolean resonant = random.nextBoolean();
            return new Case(
                    resonant ? ladder : ladder.withProbeDetuning(signed(random)).withCouplingDetuning(signed(random)),
                    random.nextInt(8) == 0 ? 0 : megahertz(random, 0.01, 300),
                    resonant ? 0 : signed(random),
                    1e-6 * pow(6e8, sqrt(random.nextDouble())));
        }

        private static double megahertz(Random random, double low, double high) {
            return MHZ * low * pow(high / low, random.nextDouble());
        }

        private static double orZero(Random random, double low, double high) {
            return random.nextBoolean() ? 0 : megahertz(random, low, high);
        }

        private static double signed(Random random) {
            return (random.nextBoolean() ? 1 : -1) * orZero(random, 0.01, 500);
        }

        Coherence average() {
            return MasterEquation.of(ladder).vapourCoherence(rabi, detuning, kelvin);
        }

        /** Im ρ12 of the atoms that move at so many standard deviations, times their share. */
        double weighted(double velocity) {
            double speed = velocity * sqrt(1.380649e-23 * kelvin / ladder.mass());
            Ladder moving = ladder.withProbeDetuning(ladder.probeDetuning() - 2 * PI * speed / ladder.probeWavelength())
                    .withCouplingDetuning(ladder.couplingDetuning() + 2 * PI * speed / ladder.couplingWavelength());
            return MasterEquation.of(moving)
                            .steadyState(rabi, detuning)
                            .probeCoherence()
                            .im()
                    * exp(-velocity * velocity / 2)
                    / sqrt(2 * PI);
        }

        /** Simpson's rule on thousands of panels, each halved until it settles. It knows nothing of the resonances. */
        double bruteForce() {
            double width = 14.0 / 2000;
            return IntStream.range(-1000, 1000)
                    .mapToDouble(i -> simpson(
                            i * width,
                            width,
                            weighted(i * width),
                            weighted((i + 0.5) * width),
                            weighted((i + 1) * width)))
                    .sum();
        }

        private double simpson(double from, double width, double first, double middle, double last) {
            double left = weighted(from + width / 4);
            double right = weighted(from + 3 * width / 4);
            double fine = width / 12 * (first + 4 * left + 2 * middle + 4 * right + last);
            return abs(fine - width / 6 * (first + 4 * middle + last)) < 1e-14 || width < 1e-7
                    ? fine
                    : simpson(from, width / 2, first, left, middle)
                            + simpson(from + width / 2, width / 2, middle, right, last);
        }
    }

    @Test
    void anOrdinaryCellOnResonanceHasItsKnownAbsorption() {
        assertThat(new Case(Ladder.defaults().withTransit(0.1 * MHZ), 5 * MHZ, 0, 300)
                        .average()
                        .im())
                .isCloseTo(0.010525, within(5e-7));
    }

    @Property(tries = 40, seed = "1")
    void theAverageEqualsABruteForceOne(@ForAll long seed) {
        Case cell = Case.of(new Random(seed));
        assertThat(cell.average().im()).as("%s", cell).isCloseTo(cell.bruteForce(), within(2e-8));
    }

    @Test
    void everyCellHasAnAverageThatADensityMatrixCanHave() {
        Random random = new Random(1);
        for (int i = 0; i < 10_000; i++) {
            Case cell = Case.of(random);
            assertThat(cell.average().im()).as("case %d", i).isBetween(-1e-8, 0.5);
        }
    }
}
