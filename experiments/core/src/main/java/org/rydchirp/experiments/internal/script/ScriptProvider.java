package org.rydchirp.experiments.internal.script;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.estimation.spi.EstimatorProvider;
import org.rydchirp.estimation.spi.Option;
import org.rydchirp.estimation.spi.Options;
import org.rydchirp.physics.internal.values.Resources;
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
    private final InterpreterPool pool;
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
        this.timeLimit = timeLimit;
        pool = new InterpreterPool(source, program);
        try (Interpreter interpreter = new Interpreter(source, program)) {
            declared = load(interpreter, Map.of());
        }
        declared.forEach((key, value) -> {
            if (key.startsWith("OPTIONS.")) {
                options.add(key.substring("OPTIONS.".length()), value);
            }
        });
    }

    public ScriptSource source() {
        return source;
    }

    /** The interpreter and its libraries, with their versions. */
    public String version() {
        return String.valueOf(declared.get("version"));
    }

    @Override
    public String id() {
        return source.name()
                .replaceFirst("\\.\\w+$", "")
                .toLowerCase(Locale.ROOT)
                .replace('_', '-');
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
        Object receivers = declared.getOrDefault("RECEIVERS", "");
        return EstimatorProvider.super.serves(setup)
                || (receivers instanceof Exchange.Listed list ? list.items() : List.of(receivers))
                        .contains(setup.receiver().frontEnd().id());
    }

    @Override
    public List<Option<?>> options() {
        return options.all();
    }

    @Override
    public Supplier<Estimator> prepare(Setup setup, Options values) {
        // Holding the pool keeps the interpreters running when an estimator that has failed is replaced.
        pool.hold();
        AutoCloseable hold = pool::release;
        return Resources.supplier(hold, () -> new ScriptEstimator(this, pool, setup, options.items(values)));
    }

    /** Runs the script's text afresh, for the setup that these items describe. */
    Map<String, Object> load(Interpreter interpreter, Map<String, Object> setup) throws IOException {
        source.requireSameHelpers();
        Map<String, Object> items = new LinkedHashMap<>(setup);
        items.put("file", source.file().toString());
        items.put("text", source.text());
        items.put(
                "helpers",
                new Exchange.Listed(
                        String.class,
                        source.helpers().keySet().stream()
                                .map(source.file()::resolveSibling)
                                .toList()));
        interpreter.exchange.writeLoad(items);
        return checked(interpreter.call("load", Collections.max(List.of(timeLimit, LEAST_TIME_TO_LOAD))));
    }

    Map<String, Object> run(Interpreter interpreter, long seed) throws IOException {
        return checked(interpreter.call("run " + seed, timeLimit));
    }

    private Map<String, Object> checked(Map<String, Object> reply) {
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
