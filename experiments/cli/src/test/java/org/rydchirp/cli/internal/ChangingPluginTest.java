package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.experiments.Experiment;

/** What happens when a plugin's code or data changes under a run. */
class ChangingPluginTest extends AtTheCommandLine {
    private static final String PLUGIN = """
  import java.nio.file.*;
  import java.util.*;
  import org.rydchirp.estimation.spi.*;
  import org.rydchirp.experiments.*;
  import org.rydchirp.experiments.definition.Definition;

  public class Learned implements EstimatorProvider, Experiment {
      static final Option<Path> WEIGHTS = Option.file("weights", "absent.txt", "the range, in m");
      public String id() { return "learned"; }
      public String name() { return "lesson"; }
      public String description() { return "VERSION"; }
      public List<Option<?>> options() { return List.of(WEIGHTS); }
      public Definition definition(Catalog installed) { return Definition.defaults().with("waveform.frames", 2).with("trials", 1); }
      public java.util.function.Supplier<Estimator> prepare(org.rydchirp.waveform.sensing.Setup setup, Options options) {
          try {
              double range = Double.parseDouble(Files.readString(options.get(WEIGHTS)));
              return () -> data -> Estimates.of(List.of(Estimate.of(range, 240))).withWarning("No convergence at " + data.trace(0, 0)[0]);
          } catch (java.io.IOException e) {
              throw new java.io.UncheckedIOException(e);
          }
      }
  }
  """;

    private void compile(String version) throws IOException {
        Path services = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
        Files.writeString(services.resolve(EstimatorProvider.class.getName()), "Learned");
        Files.writeString(services.resolve(Experiment.class.getName()), "Learned");
        Path source = Files.writeString(folder.resolve("plugin/Learned.java"), PLUGIN.replace("VERSION", version));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
    }

    @Test
    void aDataFileCountsByItsContentAndWarningsAreCounted() throws IOException {
        compile("1");
        Files.writeString(
                folder.resolve("d.yaml"),
                Files.readString(folder.resolve("small.yaml")) + "estimators: [{id: learned, weights: weights.txt}]\n");
        String command = "run @d.yaml --plugins @plugin --trials 5 --out @r";
        assertThat(run(command))
                .matches(reply -> reply.status() == 2)
                .extracting(Reply::err)
                .asString()
                .contains("option weights names", "weights.txt");
        Files.writeString(folder.resolve("weights.txt"), "35");
        assertThat(ok(command).err()).contains("5 of them now", "learned warned in 5 of 5 trials", "No convergence");
        Files.writeString(folder.resolve("weights.txt"), "70");
        assertThat(ok(command).err()).contains("5 of them now", "weights.txt, which an option names, has changed.");
        assertThat(folder.resolve("r/trials.csv")).content().contains(",70,240,");
        assertThat(folder.resolve("r/trial-warnings.csv")).content().contains("learned,1,5,5,1,No convergence");
        Files.move(folder.resolve("weights.txt"), folder.resolve("moved.txt"));
        assertThat(ok("report @r").err()).contains("5 of 5 trials");
        assertThat(ok(command + " --set estimators.learned.weights=@moved.txt").err())
                .contains("0 of them now");
    }

    @Test
    void replayNamesThePluginThatChanged() throws IOException {
        compile("1");
        ok("run lesson --plugins @plugin --out @r");
        String replay = "replay @r --trial 1 --plugins @plugin --out @t.npy";
        assertThat(ok(replay).err()).doesNotContain("warning");
        compile("2");
        assertThat(ok(replay).err())
                .contains("Code has changed since the run: the plugin plugin (Learned).")
                .doesNotContain("own code");
    }
}
