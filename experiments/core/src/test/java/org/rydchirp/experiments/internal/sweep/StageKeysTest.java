package org.rydchirp.experiments.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rydchirp.experiments.BadInputException;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.SmallRuns;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.experiments.pipeline.PipelineModule;
import org.rydchirp.experiments.pipeline.SceneSource;
import org.rydchirp.experiments.results.Results;
import org.rydchirp.experiments.results.Summary;
import org.rydchirp.waveform.keys.Configurable;
import org.rydchirp.waveform.keys.Key;
import org.rydchirp.waveform.keys.KeyValues;
import org.rydchirp.waveform.sensing.FrontEnd;
import org.rydchirp.waveform.sensing.FrontEnds;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.SignalModel;
import org.rydchirp.waveform.sensing.Target;
import org.rydchirp.waveform.sensing.TrialRandom;
import org.rydchirp.waveform.sensing.Waveform;

/** Keys that stages declare behave like the built-in ones. */
public class StageKeysTest extends SmallRuns {
    private static final Key<Double> RANGE = Key.quantity("lab.distance", "m", 100, 20, 900, "where the target is");
    private static final Key<Integer> WIRES =
            Key.integer("receiver.wires", 1, 1, 2, "how many subcarriers are recorded");

    record Placed(double range) implements SceneSource, Configurable<Placed> {
        @Override
        public List<Key<?>> keys() {
            return List.of(RANGE);
        }

        @Override
        public Placed configured(KeyValues values) {
            return new Placed(values.get(RANGE));
        }

        @Override
        public Scene scene(Point point, TrialRandom random) {
            return Scene.of(Target.of(range, 100).withSnr(40));
        }
    }

    record Wired(int wires) implements FrontEnd, Configurable<Wired> {
        @Override
        public String id() {
            return "wired";
        }

        @Override
        public List<Key<?>> keys() {
            return List.of(WIRES);
        }

        @Override
        public Wired configured(KeyValues values) {
            return new Wired(values.get(WIRES));
        }

        @Override
        public int channels(Waveform waveform) {
            return wires;
        }

        @Override
        public SignalModel prepare(Setup setup) {
            SignalModel atom = FrontEnds.LINEAR.prepare(setup);
            return new SignalModel(setup) {
                @Override
                public void echo(int frame, int channel, double delay, double doppler, double phase, double[] into) {
                    atom.echo(frame, channel, delay, doppler, phase, into);
                }
            };
        }
    }

    private static Run run(String yaml) {
        return Run.of(SMALL.with("sweep", "{}")
                        .with("scene.targets", 1)
                        .with("trials", 1)
                        .overlaidWith(Definition.parse(yaml, "d")))
                .withModule(new PipelineModule() {
                    @Override
                    protected void configure() {
                        bind(SceneSource.class).toInstance(new Placed(0));
                        addFrontEnd(new Wired(0));
                    }
                });
    }

    @Test
    void aKeyIsSweptStoredAndOpenedWithoutItsStage() {
        Results results = run("sweep: {lab: {distance: [0.2 km, 300]}}")
                .withFolder(folder)
                .execute();
        assertThat(folder.resolve("trials.csv"))
                .content()
                .contains("\n200,flaky,1,1,1,200,100,", "\n300,flaky,2,1,1,300,100,");
        assertThat(results.sweep().unit("lab.distance")).isEqualTo("m");
        assertThat(folder.resolve("run.yaml"))
                .content()
                .contains("lab.distance: 100 m", "lab.distance: [200 m, 300 m]")
                .doesNotContain("wires");
        assertThat(Run.open(folder, Catalog.installed()).summaryTable().toCsv())
                .isEqualTo(results.summaryTable().toCsv());
    }

    @Test
    void aValueCountsInATrialsIdentityWhereItsStageIsUsed() {
        Function<String, String> identity =
                yaml -> ((SweepPoint) run(yaml).sweep().point(0)).identity();
        assertThat(identity.apply(""))
                .isEqualTo(identity.apply("lab: {distance: 0.1 km}"))
                .isEqualTo(identity.apply("receiver.wires: 2"))
                .isNotEqualTo(identity.apply("lab.distance: 101"));
        assertThat(identity.apply("receiver: {model: wired}"))
                .isNotEqualTo(identity.apply("receiver: {model: wired, wires: 2}"));
        assertThat(run("receiver.wires: 2").sweep().point(0).warnings())
                .singleElement()
                .asString()
                .contains("receiver.wires has no effect");
    }

    @Test
    void anAddedFrontEndRunsWithWhatServesIt() {
        List<Summary> rows =
                run("{receiver.model: wired, estimators: [coherent-ml], bound: coherent, sweep: {receiver.wires: [1, 2]}}")
                        .execute()
                        .summaries();
        assertThat(rows).allMatch(row -> row.failures() == 0 && row.outlierRate() == 0);
        assertThat(rows.get(0).velocity().bound())
                .isGreaterThan(1.2 * rows.get(1).velocity().bound());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lab.distance: 5 m|d:1: lab.distance is 5 m; it must be a number from 20 to 900",
                "lab.distance: 50 s|not a unit of length",
                "lab.distanse: 50|Did you mean lab.distance?",
                "sweep.receiver.wires: [1, 3]|a whole number from 1 to 2",
                "other.thing: 1|needs --plugins",
                "receiver.model: wirde|Did you mean wired?",
                "receiver.model: wired|The estimator flaky does not serve the receiver wired. Use coherent-ml",
                "{receiver.model: wired, estimators: [coherent-ml]}|Use coherent as the bound"
            })
    void mistakesAreNamed(String yaml, String message) {
        assertThatThrownBy(() -> run(yaml).execute())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"scene.snrr", "waveform.frams", "waveforms.frames", "snr"})
    void aSlipForABuiltInKeyIsRefusedAsItIsGiven(String key) {
        assertThatThrownBy(() -> Definition.defaults().with(key, 3)).hasMessageContaining("Did you mean");
    }
}
