package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.rydchirp.experiments.Catalog;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.tasks.Study;
import org.rydchirp.experiments.trials.TrialTask;
import org.rydchirp.physics.readout.NoiseSource;
import org.rydchirp.waveform.sensing.Parameter;

/** The commands with a plugin's parameter, noise and task. */
class FurtherParametersTest extends AtTheCommandLine {
    private static final String PLUGIN = """
        import java.util.*;
        import java.util.function.Supplier;
        import org.rydchirp.experiments.trials.*;
        import org.rydchirp.waveform.sensing.*;

        public class Braking implements Parameter {
            public String name() { return "acceleration"; }
            public String unit() { return "m/s^2"; }
            public Shift shift(Setup setup, Target target, int frame, int element) {
                double t = setup.waveform().frameMiddle(frame), a = target.value(name());
                return Shift.none().withRange(-a * t * t / 2).withVelocity(a * t);
            }
            public static class Hiss implements org.rydchirp.physics.readout.NoiseSource {
                public String name() { return "hiss"; }
            }
            public static class Coin implements TrialTask {
                public String id() { return "coin"; }
                public List<TrialValue> values() { return List.of(TrialValue.mean("heads", "")); }
                public Supplier<Worker> prepare(Supplier<Setup> radar) { return () -> (random, recorder) -> {}; }
            }
        }
        """;

    private static final String BRAKING = """
        waveform: {repeats: 4, subcarriers: 1}
        scene:
          motion: moving
          acceleration: [-100, 100]
          targets: [{range: 400, velocity: 100, acceleration: -60}]
        bound: coherent
        estimators: [coherent-ml]
        """;

    @BeforeEach
    void compilePlugin() throws IOException {
        Path services = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
        Files.writeString(services.resolve(Parameter.class.getName()), "Braking");
        Files.writeString(services.resolve(TrialTask.class.getName()), "Braking$Coin");
        Path source = Files.writeString(folder.resolve("plugin/Braking.java"), PLUGIN);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        Files.writeString(folder.resolve("braking.yaml"), BRAKING);
    }

    private Map<String, String> row(String command, int index) {
        Reply reply = ok(command + " --plugins @plugin --format csv");
        List<String> titles =
                List.of(reply.out().lines().findFirst().orElseThrow().split(","));
        return titles.stream()
                .collect(Collectors.toMap(
                        title -> title, title -> reply.rows().get(index).get(titles.indexOf(title))));
    }

    @Test
    void anAccelerationIsBoundedSimulatedEstimatedAndScored() throws IOException {
        Map<String, String> bound = row("bound @braking.yaml", 2);
        assertThat(bound).containsEntry("bound", "coherent");
        double sd = Double.parseDouble(bound.get("acceleration_sd_mps2"));
        assertThat(sd).isLessThan(5);
        ok("simulate @braking.yaml --plugins @plugin --out @c.npy");
        Map<String, String> found = row("estimate @c.npy --estimator coherent-ml", 0);
        assertThat(Double.parseDouble(found.get("acceleration_mps2"))).isCloseTo(-60, within(4 * sd));
        assertThat(Double.parseDouble(found.get("acceleration_sd_mps2"))).isCloseTo(sd, within(0.2 * sd));

        Files.writeString(
                folder.resolve("e.csv"), "acceleration_mps2,file,range_m,velocity_mps\n-59.75 m/s^2,c.npy,400,100\n");
        assertThat(row("score @e.csv", 0)).containsEntry("acceleration_rmse", "0.25");
        Files.writeString(folder.resolve("e.csv"), "file,range_m,velocity_mps,acceleration_mps2\nc.npy,400,100,hard\n");
        assertThat(run("score @e.csv --plugins @plugin").err()).contains("e.csv:2: acceleration_mps2 is 'hard'");
        Files.writeString(folder.resolve("e.csv"), "file,range_m,velocity_mps\nc.npy,400,100\n");
        assertThat(row("score @e.csv", 0))
                .containsEntry("acceleration_rmse", "")
                .containsEntry("range_rmse", "0")
                .containsEntry("outlier_rate", "0");
        ok("simulate @small.yaml --out @plain.npy");
        Files.writeString(folder.resolve("e.csv"), "file,range_m,velocity_mps\nc.npy,400,100\nplain.npy,,\n");
        assertThat(run("score @e.csv --plugins @plugin").err()).contains("have other parameters than those of");
    }

    @Test
    void aReplayedTrialKeepsTheAccelerationThatWasDrawn() throws IOException {
        ok("run @braking.yaml --plugins @plugin --set scene.targets=1 --trials 2 --out @r");
        List<String[]> trials = Files.readAllLines(folder.resolve("r/trials.csv")).stream()
                .map(line -> line.split(",", -1))
                .toList();
        double drawn = Double.parseDouble(trials.get(2)[List.of(trials.get(0)).indexOf("acceleration_mps2")]);
        ok("replay @r --plugins @plugin --trial 2 --out @again.npy");
        Study again = Study.of(
                Definition.read(folder.resolve("again.yaml")),
                Catalog.including(List.of(folder.resolve("plugin"))),
                warning -> {});
        assertThat(again.scene(0).targets().get(0).value("acceleration")).isCloseTo(drawn, within(1e-6));
    }

    @Test
    void everyCommandThatNeedsARadarRefusesATask() throws IOException {
        Files.writeString(folder.resolve("coin.yaml"), "{task: coin, trials: 2}");
        Files.writeString(folder.resolve("e.csv"), "file,range_m,velocity_mps\ncoin.npy,400,100\n");
        ok("run @coin.yaml --plugins @plugin --out @r");
        assertThat(List.of(
                        "simulate @coin.yaml --out @c.npy",
                        "replay @r --trial 1 --out @c.npy",
                        "estimate @small.npy --setup @coin.yaml",
                        "score @e.csv",
                        "bound @coin.yaml",
                        "design @coin.yaml",
                        "optimise @coin.yaml --vary chip=5..50ns --out @o.yaml",
                        "atom steady @coin.yaml"))
                .flatMap(command -> List.of(command, command + " --plugins @plugin"))
                .allSatisfy(command -> {
                    Reply reply = run(command.toString());
                    assertThat(reply.status()).isEqualTo(2);
                    assertThat(reply.err()).contains("needs a radar, and this definition runs the task coin");
                });
    }

    @Test
    void theAtomsTablesSayThatTheyLeaveOutAddedNoise() throws IOException {
        assertThat(ok("atom transfer --points 2 --plugins @plugin").err()).doesNotContain("added noise");
        Files.writeString(folder.resolve("plugin/META-INF/services/" + NoiseSource.class.getName()), "Braking$Hiss");
        assertThat(ok("atom transfer --points 2 --plugins @plugin").err()).contains("leave out the added noise hiss");
    }
}
