package org.rydchirp.experiments.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.internal.keys.Document;
import org.rydchirp.experiments.internal.trial.TrialKind;
import org.rydchirp.experiments.internal.wiring.WiredExperiment;
import org.rydchirp.experiments.internal.yaml.Dimension;
import org.rydchirp.experiments.pipeline.PipelineModule;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.experiments.trials.TrialValue;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.waveform.keys.Configurable;
import org.rydchirp.waveform.keys.Key;
import org.rydchirp.waveform.keys.KeyValues;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Parameter;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Shift;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;

/** Parameters, sources of noise and tasks reach the points of a definition. */
public class AddedStagesTest {
    private static final Key<Double> LEVEL = Key.quantity("hiss.level", "V/sqrt(Hz)", 1e-9, 0, 1, "how loud");
    private static final Key<Integer> SIDES = Key.integer("dice.sides", 6, 2, 100, "the sides of a die");

    private static final Key<List<Integer>> MARKS =
            Key.integer("dice.marks", 0, 0, 9, "the marks").asList(List.of(1, 2));
    private static final Key<Optional<Double>> FIELD =
            Key.quantity("dice.field", "G", 0, 0, 9, "the field").withoutDefault();
    private static final Key<Optional<Path>> TABLE = Key.file("dice.table", "a table");

    record Still(String name, String unit) implements Parameter {
        @Override
        public Shift shift(Setup setup, Target target, int frame, int element) {
            throw new AssertionError("no trial is run");
        }
    }

    public record Hiss(double level) implements NoiseSource, Configurable<Hiss> {
        public Hiss() {
            this(0);
        }

        @Override
        public String name() {
            return "hiss";
        }

        @Override
        public List<Key<?>> keys() {
            return List.of(LEVEL);
        }

        @Override
        public Hiss configured(KeyValues values) {
            return new Hiss(values.get(LEVEL));
        }
    }

    public record Dice(int sides, List<?> others) implements TrialTask, Configurable<Dice> {
        public Dice() {
            this(0);
        }

        Dice(int sides) {
            this(sides, List.of(List.of(1, 2), Optional.empty(), Optional.empty()));
        }

        @Override
        public String id() {
            return "dice";
        }

        @Override
        public List<TrialValue> values() {
            return List.of(TrialValue.mean("pips", ""));
        }

        @Override
        public Supplier<Worker> prepare(Supplier<Setup> radar) {
            throw new AssertionError("no trial is run");
        }

        @Override
        public List<Key<?>> keys() {
            return List.of(SIDES, MARKS, FIELD, TABLE);
        }

        @Override
        public Dice configured(KeyValues values) {
            return new Dice(values.get(SIDES), List.of(values.get(MARKS), values.get(FIELD), values.get(TABLE)));
        }
    }

    private static SweepGrid sweep(Definition definition) {
        return (SweepGrid) Run.of(definition)
                .withModule(new PipelineModule() {
                    @Override
                    protected void configure() {
                        addParameter(new Still("acceleration", "m/s^2"));
                        addParameter(new Still("angle", "deg"));
                        addNoise(Hiss.class);
                        addTask(Dice.class);
                    }
                })
                .sweep();
    }

    private static SweepGrid sweep(String yaml) {
        return sweep(Definition.parse(yaml, "d"));
    }

    private static List<Target> targets(SweepGrid sweep) {
        return sweep.point(0).scene(TrialRandom.of(1, 0)).targets();
    }

    @Test
    void aParameterIsDrawnWithoutChangingTheRestOfAScene() {
        SweepGrid sweep = sweep("scene: {acceleration: [1 km/s^2, 2e3], targets: 40}");
        assertThat(targets(sweep))
                .extracting(target -> target.value("acceleration"))
                .doesNotHaveDuplicates()
                .allMatch(value -> value >= 1000 && value <= 2000);
        assertThat(targets(sweep))
                .extracting(target -> Target.of(target.range(), target.velocity())
                        .withPhase(target.phase())
                        .withSnr(target.snr()))
                .isEqualTo(targets(sweep("scene.targets: 40")));
        assertThat(sweep.point(0).setup().parameters().further())
                .extracting(Parameter::name)
                .containsExactly("acceleration");
        assertThat(sweep.point(0).setup().parameters().interval("acceleration")).isEqualTo(new Interval(1000, 2000));
        assertThat(sweep("").point(0).setup().parameters().further()).isEmpty();
    }

    @Test
    void aListedTargetGivesAParameterInAnyUnitOfItsKind() {
        SweepGrid listed = sweep("scene.targets: [{range: 100, velocity: 60, angle: 0.5 rad}]");
        assertThat(targets(listed).get(0).value("angle")).isCloseTo(Math.toDegrees(0.5), within(1e-12));
        assertThat(listed.point(0).warnings()).singleElement().asString().contains("Widen search.angle");
        Scene scene = Scene.of(Target.of(100, 60).with("angle", 30));
        SweepGrid given = sweep(Definition.defaults().withScene(scene).with("search.angle", "[-60, 60 deg]"));
        assertThat(targets(given)).isEqualTo(scene.targets());
        assertThat(given.point(0).warnings()).isEmpty();
    }

    @Test
    void pointsThatSeekElsewhereShareTheirSignalModel() {
        SweepGrid sweep = sweep("sweep.search.angle: [[0, 1], [0, 2]]");
        assertThat(sweep.point(0).setup().signalModel())
                .isSameAs(sweep.point(1).setup().signalModel());
        assertThat(sweep.point(0).setupIdentity()).isNotEqualTo(sweep.point(1).setupIdentity());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sweep.scene.acceleration: [[0, 5 cm/s^2]]",
                "{scene.targets: [{range: 9, velocity: 60, angle: 1 rad}], search.angle: [0, 2 rad]}",
                "sweep.hiss.level: [2 nV/sqrt(Hz)]",
                "sweep.dice.sides: [8]",
                "sweep.dice.marks: [[3, 4]]",
                "sweep.dice.field: [5 mG]"
            })
    void aStoredDefinitionGivesTheSameTrialsAndOpensWithoutItsStages(String yaml) {
        SweepGrid sweep = sweep(yaml);
        Document stored =
                Document.parse(sweep.filled().withProvenance("format", "2").toYaml(), "run.yaml");
        assertThat(sweep(stored).point(0).identity())
                .isEqualTo(sweep.point(0).identity())
                .isNotEqualTo(sweep("").point(0).identity());
        SweepGrid bare =
                WiredExperiment.stored(stored, "run", Catalog.installed()).sweep();
        sweep.keys().forEach(key -> assertThat(bare.unit(key)).isEqualTo(sweep.unit(key)));
        assertThat(bare.coordinates(0).toString().replace("8.0", "8"))
                .isEqualTo(sweep.coordinates(0).toString());
    }

    @Test
    void aTaskIsChosenByNameOrBySectionAndHasNoRadar() {
        assertThat(sweep("task: dice").point(0).task()).contains(new Dice(6));
        assertThat(sweep("dice:").point(0).task()).contains(new Dice(6));
        assertThat(sweep("dice: {}").point(0).warnings()).isEmpty();
        assertThat(sweep("dice: {sides: 8}").point(0).task()).contains(new Dice(8));
        assertThat(sweep("dice: {sides: 8}").filled().toYaml())
                .isEqualTo("task: dice\ntrials: 200\nseed: 1\ndice.sides: 8\ndice.marks: [1, 2]\nsweep: {}\n");
        assertThat(sweep("{task: dice, waveform.frame: 1 ns, scene.snr: 3}")
                        .point(0)
                        .warnings())
                .hasSize(2)
                .allMatch(warning -> warning.startsWith("d:1: ") && warning.contains("has no effect"));
        SweepPoint radar = sweep("{task: radar, dice.sides: 8}").point(0);
        assertThat(radar.task()).isEmpty();
        assertThat(radar.warnings()).singleElement().asString().contains("dice.sides has no effect");
    }

    @Test
    void aKeyMayBeAListOrAFileOrHaveNoDefault(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("run.yaml"), "dice: {marks: [7], field: 500 mG, table: t.csv}");
        Supplier<SweepPoint> point = () -> sweep(Definition.read(file)).point(0);
        assertThatThrownBy(() -> point.get().identity())
                .hasMessageContainingAll("run.yaml:1: dice.table names", "cannot be read");
        Path table = Files.writeString(folder.resolve("t.csv"), "1");
        assertThat(point.get().task()).contains(new Dice(6, List.of(List.of(7), Optional.of(0.5), Optional.of(table))));
        SweepPoint first = point.get();
        String identity = first.identity();
        assertThat(first.vocabulary().files().used()).containsExactly(Map.entry("t.csv", table));
        Files.writeString(table, "2");
        assertThat(point.get().identity()).isNotEqualTo(identity);
    }

    @ParameterizedTest
    @CsvSource({
        "m^2, 3 cm^2, 3e-4",
        "m/s^2, 2 km/s², 2000",
        "deg, 30, 30",
        "deg, 250 mdeg, 0.25",
        "nm, 1 um, 1000",
        "1/s, 4 1/s, 4",
        "dBi, 3 dBi, 3"
    })
    void anyUnitIsReadAndWritten(String unit, String text, double value) {
        Dimension dimension = Dimension.of(unit);
        assertThat(dimension.parse(text)).isEqualTo(value);
        assertThat(dimension.parse(dimension.format(value))).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "scene.acceleration: [0, 5 m/s]|'m/s' is not a unit",
                "scene.acceleraton: [0, 5]|Did you mean scene.acceleration?",
                "scene.targets: [{range: 9, velocity: 1, angel: 3}]|The keys are range, velocity, phase, snr, acceleration, angle",
                "scene.targets: [{range: 9, velocity: 1, angle: 3 s}]|scene.targets.angle is 3 s",
                "dise:|dise is not a key",
                "dice.marks: []|a list of one or more values",
                "dice.marks: [1, 10]|a whole number from 0 to 9",
                "task: dise|Did you mean dice?",
                "sweep.task: [dice]|task cannot be swept"
            })
    void mistakesAreNamed(String yaml, String message) {
        assertThatThrownBy(() -> sweep(yaml).point(0))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aTasksTrialsDependOnThePluginsOfTheRadarThatItMayAskFor() {
        SweepGrid sweep = sweep("task: dice");
        assertThat(TrialKind.of(sweep)
                        .rows(sweep.point(0), Catalog.installed())
                        .get(0)
                        .plugins())
                .hasAtLeastOneElementOfType(Dice.class)
                .hasAtLeastOneElementOfType(Hiss.class);
    }
}
