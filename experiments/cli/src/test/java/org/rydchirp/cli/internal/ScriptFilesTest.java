package org.rydchirp.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A script runs where it lies, and no trial outlives a file that it rests on. */
class ScriptFilesTest extends WithScripts {
    private static final String RUN = "run @d.yaml --out @r --threads 1";
    private static final String HERE = "fileparts(mfilename('fullpath'))";

    /** A script whose range comes from a file, which has NN where that number stands. */
    private record Use(
            String way, String script, String text, String file, String content, Map<String, String> others) {
        Use with(String name, String other) {
            return new Use(way, script, text, file, content, Map.of(name, other));
        }

        @Override
        public String toString() {
            return script + ": " + way;
        }
    }

    private static Use python(String way, String body, String file, String content) {
        return new Use(way, "s.py", python(body), file, content, Map.of());
    }

    private static String python(String body) {
        return "import importlib, os, pathlib, sys, numpy\nHERE = pathlib.Path(__file__).parent\ndef estimate(m):\n    "
                + body.replace("\n", "\n    ") + "\n    return [(float(r), 100)]\n";
    }

    private static Use octave(String way, String body, String file, String content) {
        return new Use(way, "s.m", octave(body), file, content, Map.of());
    }

    private static String octave(String body) {
        return "function t = s(m)\n  " + body + "\n  t = [r, 100];\nend\n";
    }

    private static String function(String name) {
        return "function r = " + name + "(varargin)\n  r = NN;\nend\n";
    }

    private void write(String name, String content) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), content);
    }

    private List<String> ranges() throws IOException {
        return column("r/trials.csv", "range_estimate_m");
    }

    static Stream<Use> uses() {
        String third = "persistent n = 0; n++; r = 1; if n == 3, r = %s; end";
        return Stream.of(
                python("an import in a try", "try: import h\nexcept ImportError: raise\nr = h.R", "h.py", "R = NN"),
                python(
                        "a path of its own",
                        "sys.path.insert(0, str(HERE / 'a-b'))\nfrom h import R as r",
                        "a-b/h.py",
                        "R = NN"),
                python("a computed name", "r = importlib.import_module('p.' + 'q').R", "p/q.py", "R = NN"),
                python("a text", "r = (HERE / 'cal 1.txt').read_text()", "cal 1.txt", "NN"),
                python("NumPy's reader", "r = numpy.loadtxt(HERE / 'data/cal.csv')", "data/cal.csv", "NN"),
                new Use(
                        "a spawned process",
                        "s.py",
                        python(
                                        "import multiprocessing\nwith multiprocessing.get_context('spawn').Pool(1) as pool: r = pool.apply(work)")
                                + "def work():\n    import h\n    return h.R\n",
                        "h.py",
                        "R = NN",
                        Map.of()),
                octave("a call after a percent sign", "x = sprintf('%d', 1); r = h();", "h.m", function("h")),
                octave("a computed name", "r = feval(['h', '2']);", "h2.m", function("h2")),
                octave("a private function", "r = h();", "private/h.m", function("h")),
                octave("a package", "r = p.q.h();", "+p/+q/h.m", function("h")),
                octave("Octave's own name", "r = hamming(4);", "hamming.m", function("hamming")),
                octave("a method", "r = h(k());", "@k/h.m", function("h"))
                        .with("@k/k.m", "function o = k()\n  o = class(struct(), 'k');\nend\n"),
                octave(
                        "a constant in one trial",
                        third.formatted("K.R"),
                        "K.m",
                        "classdef K\n  properties (Constant)\n    R = NN;\n  end\nend\n"),
                octave("a function in one trial", third.formatted("h()"), "h.m", function("h")),
                octave(
                        "a folder that leaves the path",
                        "d = [" + HERE + ", '/lib']; addpath(d); r = h(); rmpath(d);",
                        "lib/h.m",
                        function("h")),
                octave("run", "run([" + HERE + ", '/lib/values.m']);", "lib/values.m", "r = NN;"),
                octave("load", "r = load([" + HERE + ", '/cal.txt']);", "cal.txt", "NN"),
                octave("load into the workspace", "load('-ascii', [" + HERE + ", '/r.txt']);", "r.txt", "NN"),
                octave("load along the path", "r = load('cal.txt');", "cal.txt", "NN"),
                octave("csvread", "r = csvread([" + HERE + ", '/cal.csv']);", "cal.csv", "NN"),
                octave("fileread", "r = str2double(fileread([" + HERE + ", '/cal.txt']));", "cal.txt", "NN"));
    }

    static Stream<Use> commonUses() {
        return uses().filter(use -> Set.of("a text", "a private function").contains(use.way()));
    }

    @ParameterizedTest
    @MethodSource("uses")
    @Tag("slow")
    void anEditOfWhateverAScriptUsesRemakesItsTrials(Use use) throws IOException, InterruptedException {
        String command = RUN + script(use.script(), use.text());
        for (Map.Entry<String, String> other : use.others().entrySet()) {
            write(other.getKey(), other.getValue());
        }
        write(use.file(), use.content().replace("NN", "30"));
        ok(command);
        assertThat(ranges()).endsWith("30");
        assertThat(ok(command).err()).contains(" 0 of them now");
        write(use.file(), use.content().replace("NN", "40"));
        assertThat(ok(command).err())
                .contains(" 3 of them now", "since " + use.file() + ", which " + use.script() + " uses, has changed.");
        assertThat(ranges()).endsWith("40");
    }

    @ParameterizedTest
    @MethodSource("commonUses")
    void undoingAnEditFindsTheOldTrialsAndOtherFilesDoNotCount(Use use) throws IOException, InterruptedException {
        String command = RUN + script(use.script(), use.text());
        for (String range : List.of("30", "40")) {
            write(use.file(), use.content().replace("NN", range));
            assertThat(ok(command).err()).contains(" 3 of them now");
        }
        assertThat(ok("replay @r/earlier/1 --trial 1 --out @t.npy" + command.substring(RUN.length()))
                        .err())
                .contains("Code has changed since the run: the plugin " + use.script());
        write(use.file(), use.content().replace("NN", "30"));
        write("unused" + use.script(), "1");
        assertThat(ok(command).err()).contains(" 0 of them now");
        assertThat(ranges()).containsOnly("30");
    }

    static Stream<Use> newcomers() {
        return Stream.of(
                python("an optional module", "try: from h import R as r\nexcept ImportError: r = 1", "h.py", "R = NN"),
                python("optional data", "try: r = open(HERE / 'c').read()\nexcept OSError: r = 1", "c", "NN"),
                octave("a library function", "r = hamming(1);", "hamming.m", function("hamming")),
                octave("a built-in function", "r = gamma(1);", "private/gamma.m", function("gamma")));
    }

    @ParameterizedTest
    @MethodSource("newcomers")
    @Tag("slow")
    void soDoesANewFileThatItWouldHaveUsed(Use use) throws IOException, InterruptedException {
        String command = RUN + script(use.script(), use.text());
        ok(command);
        assertThat(ranges()).containsOnly("1");
        write(use.file(), use.content().replace("NN", "40"));
        ok(command);
        assertThat(ranges()).containsOnly("40");
    }

    /** The script has a shell make the edit, in its 25th trial, which is in the second block. */
    static Stream<Use> editsInMidRun() {
        String python = "import h\nh.n += 1\nif h.n == 25: os.system(f'cd {HERE} && test -f new && mv new %s')\n%s";
        String octave = "persistent n = 0; if ++n == 25, system(['cd ', " + HERE
                + ", ' && test -f new && mv new h.m']); end; r = h();";
        return Stream.of(
                python("a module", python.formatted("h.py", "r = h.R"), "h.py", "n = 0; R = NN"),
                python("data", python.formatted("c", "r = open(HERE / 'c').read()"), "c", "NN")
                        .with("h.py", "n = 0"),
                octave("a function", octave, "h.m", function("h")));
    }

    @ParameterizedTest
    @MethodSource("editsInMidRun")
    @Tag("slow")
    void anEditInMidRunStopsItAndEachContentKeepsItsOwnTrials(Use use) throws IOException, InterruptedException {
        String command = RUN + " --trials 40" + script(use.script(), use.text());
        for (Map.Entry<String, String> other : use.others().entrySet()) {
            write(other.getKey(), other.getValue());
        }
        write(use.file(), use.content().replace("NN", "30"));
        write("new", use.content().replace("NN", "400"));
        Reply stopped = run(command);
        assertThat(stopped.status()).isEqualTo(2);
        assertThat(stopped.err()).contains(use.file() + ", which " + use.script() + " uses, changed during the run");
        assertThat(ok(command).err()).contains(" 40 of them now");
        assertThat(ranges()).containsOnly("400");
        write(use.file(), use.content().replace("NN", "30"));
        assertThat(ok(command).err()).contains(" 20 of them now");
        assertThat(ranges()).containsOnly("30");
    }

    @Test
    void soDoesAnEditDuringTheVeryTrialThatFirstLoadsAFile() throws IOException, InterruptedException {
        write("h.py", "R = 30");
        String body = "from h import R as r\nos.system(f'sleep 0.05; echo R = 40 > {HERE}/h.py')";
        assertThat(run(RUN + script("s.py", python(body))).err()).contains("h.py, which s.py uses, changed during");
    }

    @Test
    void andAnEditOfTheScriptItself() throws IOException, InterruptedException {
        Reply reply = run(RUN + script("s.py", python("r = os.system(f'echo >> {__file__}')")));
        assertThat(reply.err()).contains("error: s.py changed during the run");
    }

    static Stream<Use> ownFiles() {
        return Stream.of(
                python(
                        "a scratch file",
                        "(HERE / 'x').write_text(str(m.seed))\nr = len((HERE / 'x').read_text())",
                        "",
                        ""),
                python(
                        "a program's output",
                        "os.system(f'echo {m.seed} > {HERE}/x')\nr = len((HERE / 'x').read_text())",
                        "",
                        ""),
                octave(
                        "a scratch file",
                        "f = [" + HERE + ", '/x']; r = m.seed; save(f, 'r'); r = 5 + load(f).r / 1e9;",
                        "",
                        ""));
    }

    @ParameterizedTest
    @MethodSource("ownFiles")
    @Tag("slow")
    void whatAScriptWritesItselfIsNoEdit(Use use) throws IOException, InterruptedException {
        String command = RUN + script(use.script(), use.text());
        ok(command);
        assertThat(ok(command).err()).contains(" 0 of them now");
    }

    @Test
    @Tag("slow")
    void shardsOfDifferentHelpersAreNotMerged() throws IOException, InterruptedException {
        String command = "run @d.yaml --trials 40" + script("s.py", python("from h import R as r")) + " --out @";
        write("h.py", "R = 30");
        ok(command + "a --shard 1/2");
        ok(command + "b --shard 2/2");
        ok("merge @a @b --out @r");
        write("h.py", "R = 40");
        ok(command + "c --shard 2/2");
        assertThat(run("merge @a @c --out @mixed").err()).contains("different contents of h.py");
        assertThat(ok(command + "r").err()).contains(" 40 of them now");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "s.py|UTF-8|def estimate(m): return [(ord('\u2212'), 0)]|8722",
                "s.py|windows-1251|# coding: cp1251\\ndef estimate(m): return [(ord('\u0434'), 0)]|1076",
                "random.py|UTF-8|def estimate(m): return [(7, 0)]|7",
                "s.m|UTF-8|function t = s(m)\\n t = [sum(double('\u2013')), 0];\\nend|501",
                "s.m|windows-1252|% 5 \u00b5s\\r\\nfunction t = s(m)\\r\\n t = [7, 0];\\r\\nend|7",
                "s.m|UTF-8|\ufeff%{\\nA block.\\n%}\\nfunction t = s(m)\\n t = [7, 0];\\nend|7",
                "s.m|UTF-8|clear all;\\nfunction t = estimate(m)\\n t = [7, 0];\\nend|7",
                "estimate.m|UTF-8|1;\\nfunction t = estimate(m)\\n t = [7, 0];\\nend|7",
                "a-b.m|UTF-8|function t = f(m)\\n t = [g(), 0];\\nfunction r = g()\\n r = 7;|7"
            })
    @Tag("slow")
    void aScriptMeansWhatItMeansToItsOwnInterpreter(String name, String charset, String text, String range)
            throws IOException, InterruptedException {
        String plugin = script(name, "");
        Files.writeString(folder.resolve(name), text.translateEscapes() + "\n", Charset.forName(charset));
        ok(RUN + " --set estimators=[" + name.replaceFirst("\\..*", "") + "]" + plugin);
        assertThat(ranges()).containsOnly(range);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rande()", "randg(2)", "randp(1e6)", "randperm(1e6, 1)", "table"})
    @Tag("slow")
    void everyGeneratorIsSeeded(String draw) throws IOException, InterruptedException {
        boolean atStart = draw.equals("table");
        String plugin = atStart
                ? script("s.py", python("r = TABLE + m.seed % 1000") + "TABLE = numpy.random.rand()\n")
                : script("s.m", octave("r = " + draw + ";"));
        ok(RUN + plugin);
        List<String> first = ranges();
        ok(RUN + " --fresh" + plugin);
        assertThat(ranges()).isEqualTo(first).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"s.m", "s.py"})
    @Tag("slow")
    @org.junit.jupiter.api.Timeout(120)
    void aSpinningScriptAndItsChildrenEndWhenJavaIsKilled(String name) throws IOException, InterruptedException {
        require("test -d /proc/self && command -v setsid");
        // The shell ends at once and leaves an orphan. Python's sum never lets its other thread run.
        String shell =
                "'sleep 600 >/dev/null 2>&1 & echo $! $PPID > @/x; mv @/x @/pids'".replace("@", folder.toString());
        var unused = script(
                name,
                name.endsWith(".m")
                        ? octave("system(" + shell + "); while true, end")
                        : python("os.system(" + shell + ")\nsum(range(10 ** 15))"));
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        "d.yaml",
                        "--plugins",
                        name,
                        "--python",
                        PYTHON)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (java.isAlive() && !Files.exists(folder.resolve("pids"))) {
            Thread.sleep(50);
        }
        List<String> pids =
                List.of(Files.readString(folder.resolve("pids")).strip().split(" ", -1));
        assertThat(pids).hasSize(2).allMatch(ScriptFilesTest::runs);
        java.destroyForcibly().waitFor();
        while (pids.stream().anyMatch(ScriptFilesTest::runs)) {
            Thread.sleep(50);
        }
    }

    /** A process that has ended, and that nobody has yet reaped, has no command line. */
    private static boolean runs(String pid) {
        try {
            return Files.readAllBytes(Path.of("/proc", pid, "cmdline")).length > 0;
        } catch (IOException e) {
            return false;
        }
    }
}
