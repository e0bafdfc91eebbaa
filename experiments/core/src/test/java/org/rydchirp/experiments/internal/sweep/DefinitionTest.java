package org.rydchirp.experiments.internal.sweep;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.bounds.Bound;
import org.rydchirp.bounds.Bounds;
import org.rydchirp.estimation.tones.OmpProvider;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.EstimatorChoice;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Region;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Target;

class DefinitionTest {
    private static SweepGrid sweep(Definition definition) {
        return WiredExperiment.of(Document.of(definition), Catalog.installed()).sweep();
    }

    private static SweepPoint point(String yaml) {
        return sweep(Definition.parse(yaml, "run.yaml")).point(0);
    }

    @Test
    void aLongCommentOfEmojiIsRead() {
        for (String start : new String[] {"# ", "#  "}) {
            assertThat(point(start + "📡".repeat(2000) + "\nwaveform: {subcarriers: 3}")
                            .setup()
                            .waveform()
                            .subcarriers())
                    .isEqualTo(3);
        }
    }

    @Test
    void anEmptyDefinitionIsTheLibrariesDefaults() {
        Setup setup = point("# nothing\n").setup();
        assertThat(setup.waveform().rates())
                .containsExactly(Setup.defaults().waveform().rates());
        assertThat(setup.gain(9, 2)).containsExactly(Setup.defaults().gain(9, 2), within(1e-12));
        assertThat(setup.region()).isEqualTo(Region.defaults());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "waveform.frame|102.4us|102.4e-6",
                "waveform.frame|102.4 µs|102.4e-6",
                "waveform.frame|102.4\u00a0μs|102.4e-6",
                "receiver.bandwidth|4 mHz|0.004",
                "receiver.bandwidth|4MHz|4e6",
                "receiver.bandwidth|5 KHZ|5000",
                "receiver.bandwidth|6.283185307179586 rad/s|1",
                "scene.snr|−3 db|-3",
                "receiver.load|2 kΩ|2000",
                "receiver.temperature|20 °C|293.15",
                "scene.echo-field|2 mV/cm|0.2",
                "waveform.max-rate|1 MHz/us|3.141592653589793e12",
                "receiver.density|5e10 /cm^3|5e16",
                "receiver.electronic-noise|3 nV/sqrt(Hz)|3e-9",
                "receiver.quantum-efficiency|75 %|0.75"
            })
    void quantitiesTakeTheirUsualUnits(String key, String text, double expected) {
        assertThat((Double) sweep(Definition.defaults().withSweep(key, text))
                        .coordinates(0)
                        .get(key))
                .isCloseTo(expected, withinPercentage(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "waveform:\\n  frams: 4|run.yaml:2: waveform.frams is not a key. Did you mean waveform.frames?",
                "snr: 3|Did you mean scene.snr?",
                "seed: 1\\ntrials: 2\\nSeed: 3|run.yaml:3: seed is given twice, first at run.yaml:1",
                "scene: {snr: 3}\\nscene.snr: 4|run.yaml:2: scene.snr is given twice",
                "\\n\\nwaveform: {frame: 3 m}|run.yaml:3: waveform.frame is 3 m; it must be a number above 0, in s",
                "receiver:\\n  bandwidth: 1,5 MHz|decimal point",
                "sweep: {receiver.bandwidth: [1,5 MHz]}|one value or two",
                "receiver: {bandwidth: 4 mhz}|write MHz or mHz",
                "trials: 2.7|a whole number",
                "receiver: {density: .nan}|above 0",
                "receiver: {rf-dipole: 229}|229 ea0",
                "receiver: {vapour: -1 K}|0 or more",
                "receiver: {gamma3: 2 kHz, readout: closed-form}|master-equation",
                "scene: {snr: 3, echo-field: 1 mV/m}|alternatives",
                "scene: {targets: 65}|from 0 to 64",
                "scene: {range: [9, 2]}|[lowest, highest]",
                "scene: {targets: [{range: 3}]}|like {range: 410 m",
                "waveform: {schedule: mc-edd}|Did you mean mc-ed?",
                "waveform: {frames: 200}|edges of mc-ed meet",
                "waveform: {frame: 102.4}|2^27",
                "estimators: [opm]|Did you mean omp?",
                "estimators: [{id: omp, grd: 3}]|Did you mean grid?",
                "estimators: [{id: omp, grid: 1}]|from 2 to",
                "estimators: [omp, omp]|label of its own",
                "bound: exakt|Did you mean exact?",
                "scene: [1|not valid YAML",
                "new-key: 1\\nprovenance: {format: 3}|Upgrade rydchirp",
                "just words|keys with values"
            })
    void errorsNameThePlaceAndTheCure(String yaml, String message) {
        assertThatThrownBy(() -> point(yaml.replace("\\n", "\n")).estimators())
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("run.yaml:")
                .hasMessageContaining(message);
    }

    @Test
    void theLimitsHold(@TempDir Path folder) throws IOException {
        assertThatThrownBy(() -> point("seed: " + "[".repeat(5000))).hasMessageContaining("32 levels");
        assertThatThrownBy(() -> point("seed: &a 1\nsweep: {seed: [" + "*a, ".repeat(101) + "2]}"))
                .hasMessageContaining("100 aliases");
        String bomb = IntStream.range(1, 30)
                .mapToObj(i -> "k" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + ", *a" + (i - 1) + "]\n")
                .collect(joining("", "k0: &a0 x\n", ""));
        assertThatThrownBy(() -> point(bomb)).hasMessageContaining("expand");
        String values = IntStream.range(1, 400).boxed().toList().toString();
        assertThatThrownBy(() -> point("sweep: {seed: " + values + ", trials: " + values + "}"))
                .hasMessageContaining("100000 points");
        Path big = Files.writeString(folder.resolve("big.yaml"), "#".repeat(1_100_000));
        assertThatThrownBy(() -> Definition.read(big)).hasMessageContaining("1 MB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void filesReadTheSameInAnyEncoding(String charset, @TempDir Path folder) throws IOException {
        String text = (charset.equals("UTF-8") ? "\ufeff" : "")
                + "Waveform:\r\n  frame: 20\u00a0µs\r\n  schedule: MC-UD\r\nestimators: [OMP]\r\n";
        SweepPoint read = sweep(Definition.read(Files.write(folder.resolve("a.yaml"), text.getBytes(charset))))
                .point(0);
        assertThat(read.identity())
                .isEqualTo(point("waveform: {frame: 20e-6, schedule: mc-ud}").identity());
        assertThat(read.estimators().get(0).label()).isEqualTo("omp");
    }

    @Test
    void aSettingDisplacesItsAlternativeAndItsSweep() {
        Definition definition = Definition.parse(
                        "{scene: {echo-field: 1}, waveform: {rates: [1, 2]}, sweep: {seed: [1, 2], trials: [3, 4]}}",
                        "a")
                .with("scene.snr", 7)
                .with("waveform.schedule", "dc")
                .with("seed", 9);
        SweepGrid sweep = sweep(definition);
        assertThat(sweep.keys()).containsExactly("trials");
        assertThat(sweep.point(1).snr()).isEqualTo(7);
        assertThat(sweep.point(1).setup().waveform().rates()).containsExactly(4.65e10, 4.65e12);
    }

    @Test
    void aStoredSearchFollowsTheSceneUnlessItDiffered() {
        Definition stored = sweep(Definition.defaults().with("search.velocity", "[0, 400]"))
                .filled()
                .withProvenance("format", "1");
        Setup setup = sweep(stored.with("scene.targets", 5).with("scene.velocity", "[60, 70]"))
                .point(0)
                .setup();
        assertThat(setup.targetCount()).hasValue(5);
        assertThat(setup.region().velocity()).isEqualTo(new Interval(0, 400));
    }

    @Test
    void theFilledDefinitionGivesTheSamePoints() {
        SweepGrid sweep = sweep(Definition.parse("""
                receiver: {carrier: 3.9e11 rad/s, rf-dipole: 2e-27}
                waveform: {rates: [1.48 MHz/us, -1e12]}
                scene: {velocity: [-100 km/h, 1080 km/h], echo-field: 1.1 mV/m}
                estimators: [omp, {id: omp, association: genie, bound: exact, label: "a: \\"b\\" #c"}]
                sweep:
                  scene.targets: [1, [{range: 5 m, velocity: 1, phase: 30 deg}, {range: 50, velocity: 2}]]
                  estimators.omp.grid: [512, 1024]
                """, "a"));
        SweepGrid again = sweep(Definition.parse(sweep.filled().toYaml(), "b"));
        assertThat(again.size()).isEqualTo(4);
        for (int i = 0; i < 4; i++) {
            assertThat(again.point(i).identity()).isEqualTo(sweep.point(i).identity());
            assertThat(again.point(i).chosen())
                    .map(ChosenEstimator::identity)
                    .isEqualTo(sweep.point(i).chosen().stream()
                            .map(ChosenEstimator::identity)
                            .toList());
            assertThat(again.coordinates(i)).isEqualTo(sweep.coordinates(i));
        }
        assertThat(again.point(3).setup().targetCount()).hasValue(2);
        assertThat(again.point(3).estimators())
                .extracting(EstimatorChoice::label)
                .containsExactly("a: \"b\" #c genie", "omp");
        assertThat(again.point(3).estimators())
                .allMatch(choice -> choice.options().get(OmpProvider.GRID) == 1024);
        assertThat(again.point(3).warnings()).singleElement().asString().contains("outside the search region");
    }

    @Test
    void theMasterEquationWithoutDecayGivesTheClosedFormsBounds() {
        Scene scene = Scene.of(Target.of(62.5, 280), Target.of(410, 75));
        SweepPoint solved = point("{receiver: {readout: master-equation}, scene: {echo-field: 1 mV/m}}");
        SweepPoint closed = point("scene: {echo-field: 1 mV/m}");
        assertThat(solved.snr()).isCloseTo(closed.snr(), within(1e-4));
        for (Bound bound : Bounds.values()) {
            assertThat(bound.evaluate(solved.setup(), scene).rangeSd(0))
                    .isCloseTo(bound.evaluate(closed.setup(), scene).rangeSd(0), withinPercentage(1e-3));
            assertThat(bound.evaluate(solved.setup(), scene).velocitySd(1))
                    .isCloseTo(bound.evaluate(closed.setup(), scene).velocitySd(1), withinPercentage(1e-3));
        }
    }

    @Test
    void arraysAndCollectionsAreLists() {
        double[] rates = {1e12, -2e12};
        assertThat(sweep(Definition.defaults().with("waveform.rates", rates))
                        .point(0)
                        .setup()
                        .waveform()
                        .rates())
                .isEqualTo(rates);
        SweepGrid swept = sweep(Definition.defaults().withSweep("waveform.rates", rates, List.of(3e12, "4e12")));
        assertThat(swept.point(0).setup().waveform().rates()).isEqualTo(rates);
        assertThat(swept.point(1).setup().waveform().rates()).containsExactly(3e12, 4e12);
    }

    @Test
    void yamlMayHaveTabsOtherBasesNullsAndMergeKeys() {
        Map.of(
                        "seed:\t7\t# why\n\t\n",
                        "seed: 7",
                        "{\n\t\"seed\":\t7\n}",
                        "seed: 7",
                        "seed: 0x10",
                        "seed: 16",
                        "seed: 0o17",
                        "seed: 15",
                        "trials: 10_000",
                        "trials: 10000",
                        "receiver: {load: 2_000 ohm}",
                        "receiver: {load: 2 kohm}",
                        "receiver: ~\nscene: null\nseed: 7",
                        "seed: 7",
                        "scene: {targets: [&car {range: 35 m, velocity: 240}, {range: 640 m, <<: [*car]}]}",
                        "scene: {targets: [{range: 35, velocity: 240}, {range: 640, velocity: 240}]}")
                .forEach((written, plain) -> assertThat(
                                Definition.parse(written, "d").toYaml())
                        .isEqualTo(Definition.parse(plain, "d").toYaml()));
        assertThatThrownBy(() -> Definition.parse("scene:\n\tsnr: 3\n", "d"))
                .hasMessageContaining("d:2: this is not valid YAML");
    }

    @Test
    void quotedTextKeepsItsDashesAndAQuotedNumberIsStillRead(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("d.yaml"), """
            \ufeff# \ud83d\udce1
            scene:
            \u00a0 snr: "\u22123 dB"
            estimators:
            \u2013 {id: "joint\u2011ml", label: '2\u20134\u00a0m'}
            \u2013 {id: omp, label: a\u2013b}
            """);
        Definition read = Definition.read(file);
        for (Definition each : List.of(read, Definition.parse(read.toYaml(), "written"))) {
            assertThat(sweep(each).point(0).chosen())
                    .extracting(ChosenEstimator::label)
                    .containsExactlyInAnyOrder("2\u20134\u00a0m", "a-b");
            assertThat(each.toYaml()).contains("-3 dB");
        }
    }
}
