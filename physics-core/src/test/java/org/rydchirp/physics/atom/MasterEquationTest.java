package org.rydchirp.physics.atom;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.hypot;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

class MasterEquationTest {
    private static final double MHZ = 2 * PI * 1e6;
    private static final MasterEquation DEFAULT = MasterEquation.of(Ladder.defaults());

    private static double distance(Coherence a, Coherence b) {
        return hypot(a.re() - b.re(), a.im() - b.im());
    }

    private static Ladder randomLadder(Random random) {
        return Ladder.defaults()
                .withProbeRabi((1 + 9 * random.nextDouble()) * MHZ)
                .withCouplingRabi((0.5 + 4 * random.nextDouble()) * MHZ)
                .withProbeDetuning(3 * random.nextGaussian() * MHZ)
                .withCouplingDetuning(3 * random.nextGaussian() * MHZ)
                .withGamma3(random.nextInt(2) * 0.01 * MHZ)
                .withGamma4(random.nextInt(2) * 0.02 * MHZ)
                .withTransit(random.nextInt(2) * 0.05 * MHZ);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/steady-state.csv", numLinesToSkip = 1)
    void steadyStatesMatchTheReferenceTable(
            double rabi, double detuning, double gamma3, double gamma4, double kelvin, double re, double im) {
        Ladder ladder = Ladder.defaults().withGamma3(gamma3 * MHZ).withGamma4(gamma4 * MHZ);
        Coherence expected = new Coherence(re, im);
        double tolerance = (kelvin == 0 ? 1e-8 : 1e-5) * hypot(re, im);
        assertThat(distance(MasterEquation.of(ladder).vapourCoherence(rabi * MHZ, detuning * MHZ, kelvin), expected))
                .isLessThan(tolerance);
        if (kelvin == 0) {
            assertThat(distance(
                            MasterEquation.of(ladder)
                                    .sweepDetuning(rabi * MHZ, detuning * MHZ)
                                    .get(0),
                            expected))
                    .isLessThan(tolerance);
        }
        if (gamma3 == 0) {
            assertThat(distance(ClosedForm.of(ladder).coherence(rabi * MHZ, detuning * MHZ), expected))
                    .isLessThan(tolerance);
        }
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/transient.csv", numLinesToSkip = 1)
    void bothIntegratorsMatchTheReferenceTransient(double micros, double re, double im) {
        for (RfField field :
                List.of(RfField.constant(5 * MHZ, 2 * MHZ), RfField.of(t -> 5 * MHZ, t -> 0, t -> 2 * MHZ, 1))) {
            assertThat(distance(
                            DEFAULT.evolve(DensityMatrix.ground(), field, micros * 1e-6)
                                    .get(0)
                                    .probeCoherence(),
                            new Coherence(re, im)))
                    .isLessThan(1e-7);
        }
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/beat-response.csv", numLinesToSkip = 1)
    void beatResponsesMatchTheReferenceTable(double rabi, double detuning, double offset, double gain) {
        assertThat(DEFAULT.beatResponse(rabi * MHZ, detuning * MHZ).gain(offset * MHZ))
                .isCloseTo(gain, withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1, 3})
    void theBeatResponseIsWhatEvolutionShows(double offset) {
        double rabi = 4 * MHZ;
        double detuning = 6.25 * MHZ;
        double echo = 1e-4 * rabi;
        double[] times = IntStream.range(0, 64)
                .mapToDouble(i -> 100e-6 + i * 1e-6 / abs(offset) / 16)
                .toArray();
        List<DensityMatrix> states = DEFAULT.evolve(
                DEFAULT.steadyState(rabi, detuning), RfField.beat(rabi, detuning, echo, offset * MHZ), times);
        // A Hann window over four cycles keeps the slow tail of the transient out of the swing.
        IntToDoubleFunction windowed = i -> states.get(i).probeCoherence().im() * pow(sin(PI * i / 64), 2) / 16;
        double x = IntStream.range(0, 64)
                .mapToDouble(i -> windowed.applyAsDouble(i) * cos(PI * i / 8))
                .sum();
        double y = IntStream.range(0, 64)
                .mapToDouble(i -> windowed.applyAsDouble(i) * sin(PI * i / 8))
                .sum();
        double still = echo * ClosedForm.of(Ladder.defaults()).absorptionSlope(rabi, detuning);
        assertThat(hypot(x, y) / still)
                .isCloseTo(DEFAULT.beatResponse(rabi, detuning).gain(offset * MHZ), withinPercentage(0.05));
    }

    @Test
    void theBandwidthIsWhereTheGainIsThreeDecibelsDown() {
        BeatResponse response = DEFAULT.beatResponse(5 * MHZ, 0);
        assertThat(response.bandwidth() / MHZ).isBetween(0.18, 0.2);
        assertThat(response.gain(response.bandwidth())).isCloseTo(sqrt(0.5), within(1e-6));
    }

    @Property(tries = 40, seed = "1")
    void rhoStaysAStateAndEndsAtTheSteadyOne(@ForAll long seed) {
        Random random = new Random(seed);
        MasterEquation equation = MasterEquation.of(randomLadder(random));
        double rabi = (0.5 + 8 * random.nextDouble()) * MHZ;
        double detuning = 5 * random.nextGaussian() * MHZ;
        DensityMatrix start = DensityMatrix.inLevel(1 + random.nextInt(4));
        List<DensityMatrix> states =
                new ArrayList<>(equation.evolve(start, RfField.constant(rabi, detuning), 1e-8, 1e-7, 1e-6, 10));
        DensityMatrix steady = equation.steadyState(rabi, detuning);
        assertThat(states.get(3).state).containsExactly(steady.state, within(1e-8));
        assertThat(distance(equation.sweepDetuning(rabi, detuning).get(0), steady.probeCoherence()))
                .isLessThan(1e-10);
        states.addAll(equation.evolve(start, RfField.chirp(rabi, detuning, 4e12), 1e-7, 1e-6));
        states.addAll(equation.evolve(start, RfField.beat(rabi, detuning, rabi / 2, 3 * MHZ), 1e-7, 1e-6));
        for (DensityMatrix rho : states) {
            DMatrixRMaj real = new DMatrixRMaj(8, 8);
            for (int i = 0; i < 8; i++) {
                for (int j = 0; j < 8; j++) {
                    Coherence element = rho.element(i % 4 + 1, j % 4 + 1);
                    real.set(
                            i,
                            j,
                            (i / 4 == j / 4 ? element.re() : i < j ? -element.im() : element.im())
                                    + (i == j ? 1e-8 : 0));
                }
            }
            assertThat(MatrixFeatures_DDRM.isSymmetric(real, 1e-12))
                    .as("Hermitian")
                    .isTrue();
            assertThat(MatrixFeatures_DDRM.isPositiveDefinite(real))
                    .as("positive")
                    .isTrue();
            assertThat(IntStream.rangeClosed(1, 4).mapToDouble(rho::population).sum())
                    .isCloseTo(1, within(1e-10));
        }
    }

    @Test
    void aShortPulseIsNotSteppedOver() {
        // A pi pulse, far shorter than anything else, moves level 3 to level 4.
        MasterEquation equation = MasterEquation.of(Ladder.defaults().withCouplingRabi(0));
        assertThat(equation.evolve(DensityMatrix.inLevel(3), RfField.pulse(PI / 1e-10, 0, 3.3e-6, 1e-10), 1e-5)
                        .get(0)
                        .population(4))
                .isCloseTo(1, within(1e-8));
        RfField gaussian = RfField.of(t -> sqrt(PI) / 1e-9 * exp(-pow((t - 4e-7) / 1e-9, 2)), t -> 0, t -> 0, 1e-9);
        assertThat(equation.evolve(DensityMatrix.inLevel(3), gaussian, 1e-6)
                        .get(0)
                        .population(4))
                .isCloseTo(1, within(1e-6));
    }

    @Test
    void aChirpFollowsLandauAndZener() {
        MasterEquation equation = MasterEquation.of(Ladder.defaults().withCouplingRabi(0));
        double rate = 2e14;
        double rabi = 2 * MHZ;
        double left = equation.evolve(DensityMatrix.inLevel(3), RfField.chirp(rabi, -rate * 8e-6, rate), 8e-6)
                .get(0)
                .population(3);
        assertThat(left).isCloseTo(exp(-PI * rabi * rabi / (4 * rate)), within(0.01));
    }

    @Test
    void plainEitIsTransparentAndATwoLevelAtomIsALorentzian() {
        assertThat(DEFAULT.steadyState(0, 0).probeCoherence().im()).isCloseTo(0, within(1e-12));
        assertThat(DEFAULT.steadyState(0, 0).population(4)).isCloseTo(0, within(1e-15));
        Ladder two = Ladder.defaults().withCouplingRabi(0).withProbeDetuning(3 * MHZ);
        assertThat(MasterEquation.of(two).steadyState(MHZ, 0).probeCoherence().im())
                .isCloseTo(5.2 * 5.8 / (5.2 * 5.2 + 4 * 9 + 2 * 5.8 * 5.8), within(1e-12));
    }

    @Property(tries = 4, seed = "1")
    void theWarmAverageEqualsAPlainFineSum(@ForAll long seed) {
        Ladder ladder = randomLadder(new Random(seed)).withTransit(0.3 * MHZ);
        double speed = sqrt(1.380649e-23 * 2 / ladder.mass());
        double sum = 0;
        for (int i = -7000; i <= 7000; i++) {
            double u = i * 1e-3 * speed;
            Ladder moving = ladder.withProbeDetuning(ladder.probeDetuning() - 2 * PI * u / 852e-9)
                    .withCouplingDetuning(ladder.couplingDetuning() + 2 * PI * u / 509e-9);
            sum += MasterEquation.of(moving)
                            .steadyState(3 * MHZ, MHZ)
                            .probeCoherence()
                            .im()
                    * exp(-i * 1e-6 * i / 2)
                    * 1e-3
                    / sqrt(2 * PI);
        }
        assertThat(MasterEquation.of(ladder).vapourCoherence(3 * MHZ, MHZ, 2).im())
                .isCloseTo(sum, within(1e-9));
    }

    @Test
    void manyEvenStepsEndWhereOneLongStepDoes() {
        RfField field = RfField.constant(5 * MHZ, 0);
        DoubleFunction<DensityMatrix> state = DEFAULT.follow(DensityMatrix.ground(), field);
        double last = Double.NaN;
        for (int i = 0; i < 1_000_000; i++) {
            last = state.apply(2e-6 * i / 999_999).probeCoherence().im();
        }
        assertThat(last)
                .isCloseTo(0.177952, within(5e-7))
                .isCloseTo(
                        DEFAULT.evolve(DensityMatrix.ground(), field, 2e-6)
                                .get(0)
                                .probeCoherence()
                                .im(),
                        within(1e-9));
    }

    @Test
    void whatHasNoAnswerIsRefused() {
        assertThatThrownBy(
                        () -> MasterEquation.of(Ladder.defaults().withGamma2(0)).steadyState(MHZ, 0))
                .hasMessageContaining("not unique");
        assertThatThrownBy(() -> DEFAULT.vapourCoherence(MHZ, 0, -1)).hasMessageContaining("0 or more");
        assertThatThrownBy(() -> DEFAULT.steadyState(Double.NaN, 0)).hasMessageContaining("NaN");
        assertThatThrownBy(() -> DEFAULT.evolve(DensityMatrix.ground(), RfField.constant(MHZ, 0), 2e-6, 1e-6))
                .hasMessageContaining("no earlier");
    }

    /** For a weak probe, ρ12 = (jΩp/2)/(γ2/2 + (Ωc²/4)/γd). */
    @Test
    void dephasingFillsInTheTransparency() {
        Ladder ladder = Ladder.defaults()
                .withProbeRabi(1e3)
                .withCouplingRabi(2e7)
                .withGamma2(3e7)
                .withGamma3(1)
                .withDephasing(4e6);
        assertThat(MasterEquation.of(ladder).steadyState(0, 0).probeCoherence().im())
                .isCloseTo(500 / (1.5e7 + 1e14 / 4e6), withinPercentage(0.01));
    }
}
