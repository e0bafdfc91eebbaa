package org.rydchirp.experiments.internal.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rydchirp.physics.internal.support.Numbers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running Python or Octave. One thread uses it at a time. */
final class Interpreter implements AutoCloseable {
    /** The command line shows what is logged here. */
    private static final Logger PRINTED = LoggerFactory.getLogger("org.rydchirp.progress");

    private static final int LONGEST_LINE = 1 << 14;
    private static final Set<Interpreter> RUNNING = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(Interpreter::close)));
    }

    final Exchange exchange;
    private final ScriptSource source;
    private final String done = UUID.randomUUID().toString();
    private final Journal journal;
    private final Process process;

    /** Done when the interpreter and all that it started have ended. */
    private final CompletableFuture<Void> ended;

    /** True for each command that it has finished, and false when it has ended. */
    private final BlockingQueue<Boolean> events = new LinkedBlockingQueue<>();

    /** The estimator whose setup and options it holds, if any. */
    @Nullable
    ScriptEstimator loadedFor;

    private volatile boolean closed;

    /** @param program the one that the user chose, or nothing */
    Interpreter(ScriptSource source, String program, LoadedFiles loaded) throws IOException {
        this.source = source;
        exchange = new Exchange(source.language());
        try {
            journal = new Journal(exchange.folder.resolve("journal.bin"));
            process = start(program);
            ended = process.onExit().thenRun(Guard.over(process, exchange.folder));
        } catch (IOException | RuntimeException e) {
            exchange.delete();
            throw e;
        }
        loaded.follow(journal);
        RUNNING.add(this);
        Thread listener = new Thread(this::listen, "rydchirp-script");
        listener.setDaemon(true);
        listener.start();
        // Its output may stay open after it has died, if it has started other processes.
        var unused = process.onExit().thenRun(() -> events.add(false));
    }

    private Process start(String chosen) throws IOException {
        for (String name : source.language().bridge) {
            try (InputStream in = requireNonNull(Interpreter.class.getResourceAsStream(name))) {
                Files.copy(in, exchange.folder.resolve(name));
            }
        }
        List<String> command = Guard.inOwnGroup(source.language().command(chosen, exchange.folder));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        Map<String, String> environment = builder.environment();
        environment.put("RYDCHIRP_EXCHANGE", exchange.folder.toString());
        environment.put("RYDCHIRP_SCRIPT", source.file().toString());
        environment.put("RYDCHIRP_DONE", done);
        environment.put("PYTHONIOENCODING", "utf-8:replace");
        // Trials already fill the cores, and sums that are split among threads round differently.
        Stream.of("OMP", "OPENBLAS", "MKL").forEach(library -> environment.putIfAbsent(library + "_NUM_THREADS", "1"));
        environment.putIfAbsent("PYTHONHASHSEED", "0");
        // These make glibc keep a trial's memory for the next one, since getting it anew takes milliseconds.
        environment.putIfAbsent("MALLOC_MMAP_THRESHOLD_", String.valueOf(32 << 20));
        environment.putIfAbsent("MALLOC_TRIM_THRESHOLD_", String.valueOf(128 << 20));
        return builder.start();
    }

    private void listen() {
        StringBuilder line = new StringBuilder();
        try (Reader in = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8))) {
            for (int c = in.read(); c >= 0; c = in.read()) {
                if (c != '\n') {
                    line.append((char) c);
                }
                if (c == '\n' || line.length() >= LONGEST_LINE) {
                    heard(line.toString().stripTrailing());
                    line.setLength(0);
                }
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Interpreter.class).debug("The output of {} has ended", source.name(), e);
        }
        heard(line.toString());
    }

    private void heard(String line) {
        if (line.equals(done)) {
            events.add(true);
        } else if (!line.isEmpty() && !closed) {
            PRINTED.info("{}: {}", source.name(), line);
        }
    }

    /** Gives a command and returns the reply. It is closed if it does not give one. */
    Map<String, Object> call(String command, Duration limit) throws IOException {
        journal.beginCommand();
        try {
            Boolean finished = send(command) ? events.poll(limit.toMillis(), TimeUnit.MILLISECONDS) : Boolean.FALSE;
            if (finished != null && finished) {
                return exchange.readReply();
            }
            String title = source.language().title;
            if (finished == null) {
                close();
                throw new ScriptException("it gave no answer within " + Numbers.withPrefix(limit.toMillis() / 1e3, "s")
                        + ", so " + title + " was stopped. If it needs longer, raise --time-limit");
            }
            // Ctrl-C may have ended it. The run's own interrupt then follows at once, and the trial has not failed.
            Thread.sleep(300);
            close();
            throw new ScriptException(
                    title + " ended with status " + process.waitFor() + " while it ran " + source.name());
        } catch (InterruptedException e) {
            close();
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private boolean send(String command) {
        try {
            process.getOutputStream()
                    .write(String.format(Locale.ROOT, "%-16s", command).getBytes(UTF_8));
            process.getOutputStream().flush();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    boolean isAlive() {
        return !closed && process.isAlive();
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
            ended.completeOnTimeout(null, 10, TimeUnit.SECONDS).join();
            journal.close();
            exchange.delete();
            RUNNING.remove(this);
        }
    }
}
