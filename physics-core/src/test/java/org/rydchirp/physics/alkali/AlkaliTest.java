package org.rydchirp.physics.alkali;

import static java.lang.Math.PI;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.rydchirp.physics.atom.Ladder;
import org.rydchirp.physics.atom.MasterEquation;

class AlkaliTest {
    private static final double HZ = 2 * PI;
    private static final double MHZ = 1e6 * HZ;
    private static final double EA0 = 8.4783536198e-30;

    @ParameterizedTest
    @CsvFileSource(resources = "/transitions.csv", numLinesToSkip = 1)
    void matchesTheReferenceTable(
            String species,
            String lower,
            String upper,
            double frequency,
            double dipole,
            double wavelength,
            double couplingDipole,
            double lowerLifetime,
            double upperLifetime) {
        LevelScheme scheme = LevelScheme.of(Species.parse(species), lower + "-" + upper);
        assertThat(scheme.rf().frequency() / HZ).isCloseTo(frequency, within(1e3));
        assertThat(scheme.rf().dipole() / EA0).isCloseTo(dipole, withinPercentage(0.02));
        assertThat(scheme.coupling().wavelength()).isCloseTo(wavelength, withinPercentage(3e-5));
        assertThat(scheme.coupling().dipole() / EA0).isCloseTo(couplingDipole, withinPercentage(0.3));
        assertThat(scheme.rf().from().lifetime(300)).isCloseTo(lowerLifetime, withinPercentage(0.5));
        assertThat(scheme.rf().to().lifetime(300)).isCloseTo(upperLifetime, withinPercentage(0.5));
    }

    /** Mack et al. (2011), from F = 3, which lies 193.741 MHz above the centroid; Deiglmayr et al. (2016). */
    @ParameterizedTest
    @CsvSource({
        "Rb87,5P3/2,19S1/2,612729031.841,3.3",
        "Rb87,5P3/2,20S1/2,614232347.941,1.4",
        "Rb87,5P3/2,21S1/2,615490362.441,1.6",
        "Cs,6S1/2,27P1/2,935538033.5903,0.005",
        "Cs,6S1/2,47P3/2,939798888.4618,0.08",
        "Cs,6S1/2,74P3/2,940879199.8868,0.02"
    })
    void opticalLinesAreThePublishedOnes(String name, String from, String to, double megahertz, double tolerance) {
        Species species = Species.parse(name);
        assertThat(Transition.between(species.state(from), species.state(to)).frequency() / MHZ)
                .isCloseTo(megahertz, within(tolerance));
    }

    /** Sedlacek (2012), Holloway (2014), Jing (2020), Tu (2024) and Yan (2025). */
    @ParameterizedTest
    @CsvSource({
        "Rb87,53D5/2-54P3/2,14.233",
        "Rb85,50D5/2-51P3/2,17.04",
        "Rb85,28D5/2-29P3/2,104.77",
        "Cs,47D5/2-48P3/2,6.94",
        "Rb87,39D5/2-40P3/2,36.9",
        "Rb87,51D5/2-52P3/2,16.03"
    })
    void carriersAreThoseOfExperiments(String species, String name, double gigahertz) {
        assertThat(LevelScheme.of(Species.parse(species), name).rf().frequency() / (1e3 * MHZ))
                .isCloseTo(gigahertz, withinPercentage(0.1));
    }

    @Test
    void dipolesLifetimesAndVapourAreThePublishedOnes() {
        assertThat(LevelScheme.of(Species.RB87, "53D5/2-54P3/2").rf().reducedDipole() / sqrt(12))
                .isCloseTo(1.37e-26, withinPercentage(0.4));
        assertThat(LevelScheme.of(Species.RB87, "39D5/2-40P3/2").rf().reducedDipole() / sqrt(6) / EA0)
                .isCloseTo(1218, within(0.5));
        assertThat(new Beam(0.034, 1e-3)
                                .rabi(LevelScheme.of(Species.CS133, "47D5/2-48P3/2")
                                        .coupling()
                                        .dipole())
                        / MHZ)
                .isCloseTo(0.965, within(0.003));
        assertThat(Species.CS133.d2Line().dipole() / EA0).isCloseTo(2.589, within(5e-4));
        assertThat(Species.CS133.state("5D5/2").lifetime(300)).isCloseTo(1353e-9, withinPercentage(1.1));
        assertThat(Species.CS133.density(298.15)).isCloseTo(4.89e16, withinPercentage(0.1));
        assertThat(Species.CS133.density(330)).isCloseTo(8.045e17, withinPercentage(0.01));
        assertThat(Species.RB87.density(298.15)).isCloseTo(3.594e15, withinPercentage(0.02));
        assertThat(Species.CS133.transitRate(298.15, 0.85e-3)).isCloseTo(2.178e5, withinPercentage(0.03));
    }

    /** G states are nearly those of hydrogen, and F states within a few per cent of a quantum. */
    @Test
    void theRadialElementOfHighStatesIsNearlyHydrogens() {
        for (int n : new int[] {25, 60, 100, 150}) {
            double radial = Transition.between(Species.RB85.state(n, 3, 3.5), Species.RB85.state(n, 4, 4.5))
                            .reducedDipole()
                    / EA0
                    / sqrt(80.0 / 18);
            assertThat(radial).isCloseTo(1.5 * n * sqrt(n * n - 16), withinPercentage(0.3));
        }
    }

    @Test
    void anyTransitionIsTheSameBothWaysAndIsFoundAtItsFrequency() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 12; i++) {
            Species species = List.of(Species.values()).get(i % 3);
            int n = random.nextInt(25, 101);
            State from = species.state(n, 2, 2.5);
            State to = i % 2 == 0
                    ? species.state(n + random.nextInt(-2, 4), 1, 1.5)
                    : species.state(n + random.nextInt(-3, 2), 3, 3.5);
            LevelScheme scheme = LevelScheme.of(from, to);
            double frequency = scheme.rf().frequency();
            assertThat(Transition.between(to, from).dipole())
                    .isCloseTo(scheme.rf().dipole(), withinPercentage(1e-9));
            assertThat(LevelScheme.nearest(species, frequency)).isEqualTo(scheme);
            assertThat(LevelScheme.between(species, 0.999 * frequency, 1.001 * frequency))
                    .contains(scheme)
                    .isSortedAccordingTo(
                            Comparator.comparingDouble(each -> -each.rf().dipole()));
            assertThat(from.lifetime(0)).isGreaterThan(from.lifetime(300));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "60D5/2-63S1/2|changes l by 1|63P3/2, 63F5/2, 63F7/2",
                "60D5/2-63P1/2|j by at most 1|63P3/2",
                "60D7/2-63P3/2|l + 1/2|60D3/2 or 60D5/2",
                "60D-63P3/2|needs its j|60D3/2 or 60D5/2",
                "4D5/2-63P3/2|begins at n = 5|5D5/2",
                "200D5/2-201P3/2|ends at n = 150|150D5/2",
                "8S-8P3/2|15 to 150|15S1/2",
                "63P3/2-60D5/2|cannot reach|60D5/2-63P3/2",
                "60F5/2-60G7/2|cannot reach|60S1/2, 60D3/2, 60D5/2",
                "60H9/2-60G7/2|range|S, P, D, F and G",
                "60D5/2|two states|60D5/2-63P3/2",
                "x-y|not a state|60D5/2"
            })
    void aRefusalGivesTheRuleAndTheNearestChoices(String name, String rule, String choices) {
        assertThatThrownBy(() -> LevelScheme.of(Species.CS133, name))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll(rule, choices);
    }

    @Test
    void namesAreReadAsPeopleWriteThemAndPrintPlainly() {
        for (String name :
                List.of("60d5/2 -> 63p3/2", "60D_{5/2} – 63P_{3/2}", "60 D5/2 to 63 P3/2", "60D₅/₂→63P₃/₂")) {
            assertThat(LevelScheme.of(Species.parse("caesium"), name)).hasToString("Cs133 6S1/2-6P3/2-60D5/2-63P3/2");
        }
        assertThat(LevelScheme.of(Species.CS133, "60D5/2-63P3/2").rf())
                .hasToString("Cs133 60D5/2-63P3/2 (62.75 GHz, 229 ea0)");
        assertThat(Species.parse("⁸⁷Rb").state("53s")).hasToString("Rb87 53S1/2");
        assertThatThrownBy(() -> Species.parse("Rb")).hasMessageContaining("Rb85 or Rb87");
        assertThat(Species.RB85.constants())
                .isNotEmpty()
                .allMatch(constant -> constant.source().matches(".*\\(\\d{4}\\).*"));
    }

    /** Holloway et al. (2014): the two lasers' Doppler shifts shrink the splitting by λc/λp. */
    @Test
    void aWarmRubidiumCellSplitsByTheRatioOfItsWavelengths() {
        Ladder ladder = Ladder.defaults()
                .withSpecies(Species.RB87)
                .withCouplingWavelength(
                        LevelScheme.of(Species.RB87, "53D5/2-54P3/2").coupling().wavelength())
                .withProbeRabi(0.1 * MHZ)
                .withCouplingRabi(2 * MHZ)
                .withTransit(0.27 * MHZ);
        double clearest = IntStream.range(0, 400)
                .mapToObj(i -> (13 + 0.01 * i) * MHZ)
                .min(Comparator.comparingDouble(probe -> MasterEquation.of(ladder.withProbeDetuning(probe))
                        .vapourCoherence(50 * MHZ, 0, 294)
                        .im()))
                .orElseThrow();
        assertThat(2 * clearest / (50 * MHZ)).isCloseTo(0.615, within(0.001));
    }
}
