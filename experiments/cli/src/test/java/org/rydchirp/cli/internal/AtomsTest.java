package org.rydchirp.cli.internal;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AtomsTest extends AtTheCommandLine {
    private static final String SMALL =
            " --set waveform.frames=2 --set waveform.subcarriers=1 --set waveform.frame=12.8us";

    private Map<String, String> cell(String arguments) {
        Map<String, String> cell = new HashMap<>();
        ok("design --format csv " + arguments).rows().stream()
                .filter(row -> row.get(0).equals("cell"))
                .forEach(row -> cell.put(row.get(1) + " " + row.get(2), row.get(3)));
        return cell;
    }

    private double value(Map<String, String> cell, String item) {
        return Double.parseDouble(cell.get(item + " value"));
    }

    @Test
    void thePapersTransitionGivesItsCarrierAndDipole() {
        Map<String, String> cell = cell("--set receiver.transition=60D5/2-63P3/2");
        assertThat(value(cell, "carrier")).isCloseTo(62.76, withinPercentage(0.02));
        assertThat(value(cell, "rf-dipole")).isCloseTo(229, withinPercentage(0.02));
        assertThat(cell)
                .containsEntry("carrier origin", "derived from transition")
                .containsEntry("probe-wavelength value", "852");
    }

    /** The cell of Jing et al. (2020). */
    @Test
    void powersAndWaistsGiveRabiFrequenciesUnlessThoseAreGiven() throws IOException {
        Files.writeString(
                folder.resolve("jing.yaml"),
                "receiver: {species: cs, transition: 47D5/2-48P3/2, cell-temperature: 25 °C, probe-waist: 0.85 mm, coupling-power: 34 mW, coupling-waist: 1 mm}");
        Map<String, String> cell = cell("@jing.yaml" + SMALL);
        assertThat(value(cell, "coupling-rabi")).isCloseTo(0.965, within(0.003));
        assertThat(value(cell, "probe-rabi")).isCloseTo(9.35, within(0.01));
        assertThat(value(cell, "density")).isCloseTo(4.892e16, withinPercentage(0.02));
        assertThat(value(cell, "transit")).isCloseTo(217.8 / (2 * PI), withinPercentage(0.03));
        assertThat(cell("@jing.yaml --set receiver.probe-rabi=5.7MHz" + SMALL))
                .containsEntry("probe-rabi value", "5.7")
                .containsEntry("probe-rabi origin", "given");
    }

    @Test
    void aStoredSetupShowsDerivedValuesAndTheyGoOnFollowing() throws IOException {
        ok("simulate --out @a.npy --set receiver.transition=60D5/2-63P3/2" + SMALL);
        String stored = Files.readString(folder.resolve("a.yaml"));
        assertThat(stored)
                .containsPattern("carrier: 62.7529507\\d GHz +# derived from transition")
                .contains("readout: master-equation");
        ok("simulate @a.yaml --out @b.npy");
        assertThat(folder.resolve("b.npy")).hasSameBinaryContentAs(folder.resolve("a.npy"));
        assertThat(value(cell("@a.yaml --set receiver.transition=47D5/2-48P3/2"), "carrier"))
                .isCloseTo(6.94517, within(1e-5));
        assertThat(value(cell("@a.yaml --set receiver.species=Rb87"), "probe-wavelength"))
                .isCloseTo(780.241, within(1e-3));
        Files.writeString(folder.resolve("c.yaml"), stored.replaceFirst("  rf-dipole: .*", "  rf-dipole: 100 ea0"));
        assertThat(cell("@c.yaml")).containsEntry("rf-dipole value", "100");
    }

    @Test
    void aSweepOfTransitionsReachesTheBoundsAndOpensAgain() throws IOException {
        Files.writeString(
                folder.resolve("s.yaml"),
                "sweep: {receiver.transition: [60D5/2-63P3/2, 47d5/2-48p3/2]}\ntrials: 2\nscene: {targets: 1}");
        ok("run @s.yaml --out @run" + SMALL);
        String summary = Files.readString(folder.resolve("run/summary.csv"));
        assertThat(summary).contains("47D5/2-48P3/2");
        assertThat(folder.resolve("run/run.yaml")).content().doesNotContain(" carrier");
        ok("report @run");
        assertThat(folder.resolve("run/summary.csv")).hasContent(summary);
        ok("replay @run --point 1 --trial 1 --out @1.npy");
        ok("replay @run --point 2 --trial 1 --out @2.npy");
        assertThat(ok("bound @2.yaml --set receiver.model=flat --format csv").number(0, 3)
                        / ok("bound @1.yaml --set receiver.model=flat --format csv")
                                .number(0, 3))
                .isCloseTo(62.753 / 6.945, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "receiver.cell-temperature=400K|the cell is opaque",
                "receiver.transition=47D5/2-48P3/2 --set receiver.carrier=7GHz|is not that of the transition",
                "receiver.probe-waist=30um|too tightly focused",
                "receiver.species=Rb85|paper's caesium",
                "receiver.probe-wavelength=780nm --set receiver.vapour=300K|mass of Cs133"
            })
    void designWarnsOfACellThatCannotWork(String keys, String warning) {
        assertThat(ok("design" + SMALL + " --set " + keys).err()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "receiver.species=Rb87 --set receiver.transition=54P3/2-53D5/2|from 5P3/2",
                "receiver.coupling-power=30mW|receiver.coupling-waist and receiver.transition",
                "receiver.cell-temperature=25|25 degC",
                "receiver.probe-waist=0.85|0.85 mm",
                "receiver.transition=60D5/2-63P3/2 --set receiver.readout=closed-form|follows from transition"
            })
    void aBadCellIsRefusedWithItsCure(String keys, String cure) {
        Reply reply = run("design --set " + keys);
        assertThat(reply.status()).isEqualTo(2);
        assertThat(reply.err()).contains(cure);
    }

    @Test
    void findListsTheStrongestFirstAndAlwaysTheNearest() {
        Reply found = ok("atom find Cs --carrier=62.753GHz --count 2 --format csv");
        assertThat(found.rows()).hasSize(3);
        assertThat(found.number(0, 4)).isGreaterThan(found.number(1, 4));
        assertThat(found.rows().get(2))
                .isEqualTo(ok("atom transition Cs133 60D5/2 63P3/2 --format csv")
                        .rows()
                        .get(0));
        assertThat(found.number(2, 7)).isCloseTo(7.68782e-05, withinPercentage(0.5));
    }
}
