package org.rydchirp.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the packaged product and other programs as a user would: in processes of their own. */
final class Shell {
    static final Path ROOT = Path.of(System.getProperty("rydchirp.root")).normalize();
    static final Path JAR = ROOT.resolve("experiments/cli/target/rydchirp.jar");
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    record Result(int status, String out, String err) {
        Result succeeded() {
            assertThat(status).as(out + err).isZero();
            return this;
        }
    }

    record Started(Process process, Path out, Path err) {
        Result finish() throws IOException, InterruptedException {
            if (!process.waitFor(10, TimeUnit.MINUTES)) {
                process.destroyForcibly();
            }
            return new Result(
                    process.waitFor(),
                    new String(Files.readAllBytes(out), UTF_8),
                    new String(Files.readAllBytes(err), UTF_8));
        }
    }

    private Shell() {}

    static Started start(Path folder, Map<String, String> environment, List<?> command) throws IOException {
        Path logs = Files.createDirectories(ROOT.resolve("docs/target/logs"));
        Path out = Files.createTempFile(logs, "out", ".txt");
        Path err = Files.createTempFile(logs, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        command.stream().map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment()
                .put("RYDCHIRP_CACHE", ROOT.resolve("docs/target/tables").toString());
        builder.environment().putAll(environment);
        return new Started(builder.start(), out, err);
    }

    static Result run(Path folder, Object... command) throws IOException, InterruptedException {
        return start(folder, Map.of(), List.of(command)).finish();
    }

    /** The command for the packaged jar, in the heap that the manual promises to be enough. */
    static List<String> command(String arguments) {
        return Stream.concat(Stream.of(JAVA, "-Xmx256m", "-jar", JAR.toString()), Arrays.stream(arguments.split(" ")))
                .toList();
    }

    static Result rydchirp(Path folder, String arguments) throws IOException, InterruptedException {
        return start(folder, Map.of(), command(arguments)).finish();
    }

    static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
