package org.rydchirp.experiments.internal.script;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** A shell that ends an interpreter and all that it has started, even if Java is killed. It waits for the end of a pipe that only Java holds open. */
final class Guard {
    /** It finds descendants through their parents, and orphans through the process group. If Java sends a line, it has ended the descendants itself. */
    private static final String SHELL = """
        trap '' INT HUP TERM
        end() { kill -s STOP "$1"; for child in $(pgrep -P "$1"); do end "$child"; done; kill -s KILL "$1"; }
        if read -r line; then kill -s KILL -- "-$1"; else end "$1"; kill -s KILL -- "-$1"; rm -rf "$2"; fi
        """;

    private Guard() {}

    /** A command that runs in a process group of its own, where the system has {@code setsid}. */
    static List<String> inOwnGroup(List<String> command) {
        return Stream.concat(executable("setsid").stream(), command.stream()).toList();
    }

    /** A program's path, by its name or its path. */
    static Optional<String> executable(String program) {
        Stream<String> folders = new File(program).getParent() != null
                ? Stream.of("")
                : Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                        .map(folder -> folder + File.separator);
        return folders.flatMap(folder -> Stream.of("", ".exe").map(suffix -> new File(folder + program + suffix)))
                .filter(file -> file.isFile() && file.canExecute())
                .map(File::getPath)
                .findFirst();
    }

    /** Guards an interpreter, if the system has a POSIX shell. The result ends what is left of it, once it has died. */
    static Runnable over(Process interpreter, Path exchange) throws IOException {
        if (!Files.isExecutable(Path.of("/bin/sh"))) {
            return () -> {};
        }
        String pid = Long.toString(interpreter.pid());
        List<String> command = List.of("/bin/sh", "-c", SHELL, "rydchirp-guard", pid, exchange.toString());
        Process shell = new ProcessBuilder(inOwnGroup(command))
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        return () -> {
            try (var pipe = shell.getOutputStream()) {
                pipe.write('\n');
            } catch (IOException e) {
                LoggerFactory.getLogger(Guard.class).debug("The guard has already ended", e);
            }
            shell.onExit().completeOnTimeout(shell, 5, TimeUnit.SECONDS).join();
        };
    }
}
