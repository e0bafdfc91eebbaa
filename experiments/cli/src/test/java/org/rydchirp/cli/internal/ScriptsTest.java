package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rydchirp.experiments.Run;
import org.rydchirp.experiments.definition.Definition;
import org.rydchirp.experiments.definition.Point;
import org.rydchirp.physics.internal.support.Numbers;
import org.rydchirp.waveform.sensing.Capture;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Scene;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Simulator;
import org.rydchirp.waveform.sensing.TrialRandom;

/** Estimators in Python and Octave. */
class ScriptsTest extends WithScripts {
    static Stream<Arguments> probes() {
        return Stream.of(Arguments.of("s.py", """
   import sys, os
   OPTIONS = {"lags": [1, 2], "my_name": "a", "on": False}
   def estimate(m):
       print("hello", end="")
       os.write(1, bytes(range(128, 256)))
       assert sys.stdin.read() == "" and m.whitened.shape == m.gain.shape == m.volts.shape == (3, 2, 256)
       assert m.options == {"lags": [3, 4, 5], "my_name": "b c", "on": True} and m.range == (10, 1000)
       m.diagnostics.update(y=m.whitened[2, 1, 7], v=m.volts[1, 0, 9], g=m.gain[2, 0, 255], rate=m.rates[2],
           start=m.starts[1], offset=m.offsets[1], carrier=m.carrier, dt=m.sample_interval,
           delay=m.reference_delay, fastest=m.velocity[1], k=m.targets, seed=m.seed)
       m.warnings.append("take care")
       return [(400, 100, 2, 3, -1.5)]
   """), Arguments.of("s.m", """
   function [targets, diagnostics, warnings] = s(m)
     % OPTIONS = struct('lags', [1, 2], 'my_name', 'a', 'on', false)
     fprintf('hello');
     assert(size(m.whitened), [3, 2, 256]);
     assert(m.options, struct('lags', [3, 4, 5], 'my_name', 'b c', 'on', true));
     diagnostics = struct('y', m.whitened(3, 2, 8), 'v', m.volts(2, 1, 10), 'g', m.gain(3, 1, 256), 'rate', m.rates(3), ...
       'start', m.starts(2), 'offset', m.offsets(2), 'carrier', m.carrier, 'dt', m.sample_interval, ...
       'delay', m.reference_delay, 'fastest', m.velocity(2), 'k', m.targets, 'seed', m.seed);
     warnings = {'take care'};
     targets = [400, 100, 2, 3, -1.5];
   end
   """));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("probes")
    void aScriptSeesWhatAJavaEstimatorSeesWhateverItPrints(String name, String text)
            throws IOException, InterruptedException {
        String plugin = script(name, text);
        Files.writeString(
                folder.resolve("d.yaml"), SMALL.replace("[s]", "[{id: s, lags: [3, 4, 5], my-name: b c, on: true}]"));
        assertThat(ok("run @d.yaml --out @r" + plugin).err()).contains(name + ": hello", "take care");
        Point point = Run.of(Definition.parse(SMALL, "")).sweep().point(0);
        Setup setup = point.setup();
        TrialRandom random = TrialRandom.of(1, 2);
        Capture volts = Simulator.of(setup).capture(point.scene(random), random.stream("noise"));
        Measurement measurement = Measurement.whiten(setup, volts).ofTrial(random);
        Map<String, Double> expected = new HashMap<>(Map.of(
                "y",
                measurement.trace(2, 1)[7],
                "v",
                volts.trace(1, 0)[9],
                "g",
                setup.gain(2, 0)[255],
                "offset",
                setup.waveform().subcarrierOffset(1),
                "seed",
                (double) measurement.seed()));
        expected.putAll(Map.of(
                "rate",
                4.65e12,
                "start",
                20.8e-6,
                "carrier",
                62.76e9,
                "dt",
                50e-9,
                "delay",
                1 / 299792458.0,
                "fastest",
                300.0,
                "k",
                1.0,
                "range_sd_m",
                2.0,
                "covariance_m2_per_s",
                -1.5));
        for (Map.Entry<String, Double> each : expected.entrySet()) {
            assertThat(Double.valueOf(column("r/trials.csv", each.getKey()).get(2)))
                    .as(each.getKey())
                    .isCloseTo(each.getValue(), org.assertj.core.api.Assertions.withinPercentage(1e-6));
        }
        assertThat(ok("run @r/run.yaml --out @r" + plugin).err()).contains(" 0 of them now");
        ok("replay @r --trial 3 --out @t.npy" + plugin);
        assertThat(ok("estimate @t.npy --estimator s" + plugin).err())
                .contains("seed " + Numbers.brief((double) measurement.seed()));
    }

    static Stream<Arguments> faults() {
        String python = "import os, time\ndef estimate(m):\n    if m.seed %% 2:\n        %s\n    return [(400, 100)]\n";
        String octave = "1;\nfunction t = estimate(m)\n  t = [400, 100];\n  if mod(m.seed, 2), %s; end\nend\n";
        return Stream.of(
                Arguments.of(
                        "s.py",
                        python.formatted("1 / 0"),
                        "ZeroDivisionError: division by zero (s.py:4)",
                        "line 4, in estimate"),
                Arguments.of("s.py", python.formatted("os._exit(7)"), "Python ended with status 7", "failed in"),
                Arguments.of("s.py", python.formatted("time.sleep(1e6)"), "no answer within 2 s", "--time-limit"),
                Arguments.of(
                        "s.py", python.formatted("return 400, 100"), "returned the item 400", "a list of (range_m"),
                Arguments.of("s.py", python.formatted("m.gain *= 2"), "read-only", "Traceback"),
                Arguments.of("s.m", octave.formatted("error('no luck')"), "no luck (s.m:4)", "in estimate, at "),
                Arguments.of("s.m", octave.formatted("exit(7)"), "Octave ended with status 7", "failed in"),
                Arguments.of("s.m", octave.formatted("pause(1e6)"), "no answer within 2 s", "--time-limit"),
                Arguments.of("s.m", octave.formatted("t = t'"), "it returned a [2 1] double", "a row [range_m"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("faults")
    @Tag("slow")
    void aFaultFailsItsOwnTrialAlone(String name, String text, String message, String once)
            throws IOException, InterruptedException {
        Reply reply = run("run @d.yaml --out @r --trials 5 --time-limit 2s" + script(name, text));
        assertThat(reply.status()).isEqualTo(1);
        assertThat(reply.err()).contains(message).containsOnlyOnce(once).doesNotContain("rydchirp_", "java");
        Measurement any = Simulator.of(Setup.defaults()).measure(Scene.of(), TrialRandom.of(0, 0).stream("noise"));
        assertThat(column("r/trials.csv", "failed"))
                .contains("0", "1")
                .isEqualTo(IntStream.range(0, 5)
                        .mapToObj(trial -> String.valueOf(
                                any.ofTrial(TrialRandom.of(1, trial)).seed() % 2))
                        .toList());
    }

    @Test
    void anEditRemakesTheTrialsOfItsOwnScriptAlone() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("helper.py"), "RANGE = 400\n");
        String plugins = script(
                        "s.py",
                        "import helper\ndef estimate(m):\n    print('called')\n    return [(helper.RANGE, 100)]\n")
                + script("t.py", "def estimate(m):\n    print('called')\n    return []\n");
        String command = "run @d.yaml --out @r --set estimators=[s,t]" + plugins;
        assertThat(ok(command).err()).contains("s.py: called", "t.py: called");
        assertThat(ok(command).err()).doesNotContain("called");
        Files.writeString(folder.resolve("t.py"), "# edited\n", java.nio.file.StandardOpenOption.APPEND);
        assertThat(ok(command).err()).contains("t.py: called").doesNotContain("s.py: called");
        Files.writeString(folder.resolve("helper.py"), "RANGE = 500\n");
        assertThat(ok(command).err()).contains("s.py: called").doesNotContain("t.py: called");
        assertThat(column("r/trials.csv", "range_estimate_m")).startsWith("500");
    }

    static Stream<Arguments> caches() {
        return Stream.of(
                Arguments.of(
                        "s.py",
                        "import os\nkept = []\ndef estimate(m):\n    kept.append(len(m.rates))\n    m.diagnostics['pid'] = os.getpid()\n    return [(kept[0], 100)]\n"),
                Arguments.of(
                        "s.m",
                        "function [t, d] = s(m)\n  persistent kept;\n  kept(end + 1) = numel(m.rates);\n  t = [kept(1), 100];\n  d.pid = getpid();\nend\n"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("caches")
    void oneInterpreterServesASweepAndKeepsNoTableOfAnotherSetup(String name, String text)
            throws IOException, InterruptedException {
        ok("run @d.yaml --out @r --threads 1 --set sweep.waveform.frames=[2,3,4,5]" + script(name, text));
        assertThat(column("r/trials.csv", "range_estimate_m")).isEqualTo(column("r/trials.csv", "waveform.frames"));
        assertThat(Set.copyOf(column("r/trials.csv", "pid"))).hasSize(1);
    }

    @Test
    @Tag("slow")
    void threadsAndShardsGiveTheSameBytesEvenWithTheGlobalGenerator() throws IOException, InterruptedException {
        String command = "run @d.yaml --trials 70"
                + script(
                        "s.py", "import numpy as np\ndef estimate(m):\n    return np.random.uniform(50, 300, (1, 2))\n")
                + " --out @";
        ok(command + "one --threads 1");
        ok(command + "two --threads 2");
        ok(command + "a --shard 1/2");
        ok(command + "b --shard 2/2");
        ok("merge @a @b --out @merged");
        assertThat(Set.copyOf(column("one/trials.csv", "range_estimate_m"))).hasSize(70);
        assertThat(List.of("two", "merged"))
                .allSatisfy(run -> assertThat(folder.resolve(run + "/summary.csv"))
                        .hasSameBinaryContentAs(folder.resolve("one/summary.csv")));
    }

    @Test
    void checkFindsAScriptThatKeepsState() throws IOException, InterruptedException {
        assertThat(run("check s"
                                + script(
                                        "s.py",
                                        "calls = []\ndef estimate(m):\n    calls.append(1)\n    return [(len(calls), 100)]\n"))
                        .out())
                .containsPattern("keeps-nothing +FAILED");
    }

    @Test
    void noDefinitionOrStoredRunStartsAScript() throws IOException, InterruptedException {
        String plugin = script("s.py", "print('started')\ndef estimate(m):\n    return []\n");
        ok("run @d.yaml --out @r" + plugin);
        assertThat(ok("report @r").err()).doesNotContain("started");
        assertThat(List.of(
                        "run @r/run.yaml --out @r",
                        "run @d.yaml --out @q --set estimators=[@s.py]",
                        "list --plugins @"))
                .allSatisfy(command -> {
                    Reply reply = run(command);
                    assertThat(reply.status()).isEqualTo(2);
                    assertThat(reply.err()).doesNotContain("started");
                });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "s.py|def estimate(m)||SyntaxError",
                "s.py|x = 1||no function estimate",
                "s.py|import absent_module||No module named",
                "s.py|OPTIONS = {'a': None}; estimate = len||OPTIONS.a is None",
                "s.py|OPTIONS = {'label': 1}; estimate = len||cannot be called 'label'",
                "omp.py|estimate = len||Two estimators",
                "s.py|estimate = len|--python=@none|give its path with --python",
                "s.m|x = 1;||defines no function estimate",
                "s.m|function t = s(m) t = (; end||parse error"
            })
    void aScriptThatCannotBeUsedIsRefusedWithItsCause(String name, String text, String flag, String message)
            throws IOException, InterruptedException {
        Reply reply = run("list" + script(name, text) + (flag == null ? "" : " " + flag));
        assertThat(reply.status()).isEqualTo(2);
        assertThat(reply.err()).contains(message, name);
    }

    @ParameterizedTest
    @CsvSource({"python-estimator,my_own.py", "octave-estimator,my_own.m"})
    @Tag("slow")
    void aStarterPassesTheContractUnedited(String kind, String file) throws IOException, InterruptedException {
        require(file.endsWith(".m") ? "command -v octave-cli" : PYTHON + " -c 'import numpy'");
        assertThat(ok("new " + kind + " @my-own").out()).contains(file).doesNotContain("starter-", "starter_");
        assertThat(ok("check my-own --python " + PYTHON + " --plugins @my-own/" + file)
                        .out())
                .contains("passed");
        assertThat(run("new " + kind + " @my-own").err()).contains("exists already");
    }
}
