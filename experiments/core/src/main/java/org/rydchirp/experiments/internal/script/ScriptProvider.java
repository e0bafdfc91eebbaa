package org.rydchirp.experiments.internal.script;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.experiments.internal.files.Digests;
import org.rydchirp.physics.internal.support.Resources;
import org.rydchirp.waveform.sensing.Setup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A script as an installed estimator. Its id is its file's stem. */
public final class ScriptProvider implements EstimatorProvider {
    private static final Logger LOG = LoggerFactory.getLogger(ScriptProvider.class);

    /** Importing a large library can take longer than any trial. */
    private static final Duration LEAST_TIME_TO_LOAD = Duration.ofMinutes(2);

    private final ScriptSource source;
    private final Duration timeLimit;
    private final LoadedFiles loaded;
    private final String digestAtStart;
    private final String program;
    private final InterpreterPool pool = new InterpreterPool();
    private final Map<String, Object> declared;
    private final ScriptOptions options = new ScriptOptions();
    private final AtomicBoolean traced = new AtomicBoolean();

    /**
     * Runs the script once, to learn its options.
     *
     * @param program the interpreter, or nothing for the usual one
     * @throws ScriptException if the script cannot be run
     */
    public ScriptProvider(ScriptSource source, String program, Duration timeLimit) throws IOException {
        this.source = source;
        this.program = program;
        this.timeLimit = timeLimit;
        Files.newInputStream(source.file()).close();
        loaded = new LoadedFiles(source);
        try (Interpreter interpreter = start()) {
            declared = load(interpreter, Map.of());
        }
        Map<String, String> present = source.named(loaded.digests());
        present.values().removeIf(LoadedFiles.ABSENT::equals);
        digestAtStart = Digests.ofText(present.toString());
        Exchange.section(declared, "OPTIONS.").forEach(options::add);
    }

    public ScriptSource source() {
        return source;
    }

    /** What its interpreters have loaded so far. */
    public LoadedFiles loaded() {
        return loaded;
    }

    /** The digest of the script and of what it loads before any trial. {@link ScriptVersions} adds the rest. */
    public String digestAtStart() {
        return digestAtStart;
    }

    /** The interpreter and its libraries, with their versions. */
    public String version() {
        return String.valueOf(declared.get("version"));
    }

    @Override
    public String id() {
        return ScriptOptions.asTyped(source.name().replaceFirst("\\.\\w+$", ""));
    }

    @Override
    public String description() {
        return String.valueOf(declared.get("description"));
    }

    @Override
    public boolean isCoherent() {
        return Set.<Object>of(true, 1L, 1.0).contains(declared.getOrDefault("COHERENT", false));
    }

    @Override
    public boolean serves(Setup setup) {
        List<?> receivers = Exchange.values(declared.getOrDefault("RECEIVERS", ""));
        return EstimatorProvider.super.serves(setup)
                || receivers.contains(setup.receiver().frontEnd().id());
    }

    @Override
    public List<Option<?>> options() {
        return options.all();
    }

    @Override
    public Supplier<Estimator> prepare(Setup setup, Options values) {
        Map<String, Object> items = options.items(values);
        items.values().stream().filter(Path.class::isInstance).forEach(file -> loaded.ignore((Path) file));
        // Holding the pool keeps the interpreters running when an estimator that has failed is replaced.
        pool.hold();
        AutoCloseable hold = pool::release;
        return Resources.supplier(hold, () -> new ScriptEstimator(this, pool, setup, items));
    }

    Interpreter start() throws IOException {
        return new Interpreter(source, program, loaded);
    }

    /** Runs the script afresh, for the setup that these items describe. */
    Map<String, Object> load(Interpreter interpreter, Map<String, Object> setup) throws IOException {
        interpreter.exchange.writeLoad(setup);
        return call(interpreter, "load", Collections.max(List.of(timeLimit, LEAST_TIME_TO_LOAD)));
    }

    Map<String, Object> run(Interpreter interpreter, long seed) throws IOException {
        return call(interpreter, "run " + seed, timeLimit);
    }

    private Map<String, Object> call(Interpreter interpreter, String command, Duration limit) throws IOException {
        Map<String, Object> reply = interpreter.call(command, limit);
        loaded.check(false);
        if (!reply.containsKey("error")) {
            return reply;
        }
        String traceback = String.valueOf(reply.get("traceback")).strip();
        if (!traceback.isEmpty() && !traced.getAndSet(true)) {
            LOG.warn("{} failed. Only its first traceback is shown.\n{}", source.name(), traceback);
        }
        throw new ScriptException(
                String.valueOf(reply.get("error")).lines().findFirst().orElse("it failed"));
    }
}
