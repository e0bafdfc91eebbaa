package org.rydchirp.experiments.internal.script;

import static java.lang.Math.PI;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntToDoubleFunction;
import org.rydchirp.estimation.spi.Estimate;
import org.rydchirp.estimation.spi.Estimates;
import org.rydchirp.estimation.spi.Estimator;
import org.rydchirp.experiments.internal.text.Causes;
import org.rydchirp.physics.internal.support.Each;
import org.rydchirp.waveform.sensing.Interval;
import org.rydchirp.waveform.sensing.Measurement;
import org.rydchirp.waveform.sensing.Motion;
import org.rydchirp.waveform.sensing.Setup;
import org.rydchirp.waveform.sensing.Waveform;

/** Hands measurements of one setup to a script, and turns its replies into estimates. */
final class ScriptEstimator implements Estimator, AutoCloseable {
    private final ScriptProvider script;
    private final InterpreterPool pool;
    private final Setup setup;
    private final Map<String, Object> options;
    private final AtomicBoolean closed = new AtomicBoolean();

    ScriptEstimator(ScriptProvider script, InterpreterPool pool, Setup setup, Map<String, Object> options) {
        this.script = script;
        this.pool = pool;
        this.setup = setup;
        this.options = options;
        pool.hold();
    }

    @Override
    public Estimates estimate(Measurement measurement) {
        measurement.requireWaveform(setup.waveform());
        try {
            Optional<Interpreter> idle = pool.borrow(this);
            Interpreter interpreter = idle.isPresent() ? idle.get() : script.start();
            try {
                if (!equals(interpreter.loadedFor)) {
                    load(interpreter);
                }
                interpreter.exchange.writeTraces("whitened", setup.layout(), measurement::trace);
                interpreter.exchange.writeTraces("volts", setup.layout(), measurement::volts);
                return estimates(script.run(interpreter, measurement.seed()));
            } finally {
                pool.giveBack(interpreter);
            }
        } catch (IOException e) {
            throw new ScriptException("its files cannot be used: " + Causes.of(e) + ". Check them, and the room in "
                    + System.getProperty("java.io.tmpdir"));
        }
    }

    private void load(Interpreter interpreter) throws IOException {
        interpreter.loadedFor = null;
        Waveform waveform = setup.waveform();
        List<Integer> shape = List.of(waveform.frames(), setup.layout().subcarriers(), waveform.samples());
        List<Integer> count = setup.targetCount().stream().boxed().toList();
        Map<String, Object> items = new LinkedHashMap<>(options);
        items.put("shape", new Exchange.Listed(Long.class, shape));
        items.put("rates", numbers(waveform.frames(), waveform::rate));
        items.put("starts", numbers(waveform.frames(), waveform::frameStart));
        items.put("offsets", numbers(waveform.subcarriers(), waveform::subcarrierOffset));
        items.put("carrier", setup.receiver().sensor().carrier() / (2 * PI));
        items.put("sample_interval", waveform.sampleInterval());
        items.put("reference_delay", setup.receiver().referenceDelay());
        items.put("range", ends(setup.region().range()));
        items.put("velocity", ends(setup.region().velocity()));
        items.put("targets", new Exchange.Listed(Long.class, count));
        items.put("moving", setup.motion() == Motion.MOVING);
        items.put("receiver", setup.receiver().frontEnd().id());
        items.put("has_gain", setup.signalModel().structure().envelope().isPresent());
        if (setup.signalModel().structure().envelope().isPresent()) {
            interpreter.exchange.writeTraces("gain", setup.layout(), setup::gain);
        }
        var unused = script.load(interpreter, items);
        interpreter.loadedFor = this;
    }

    private static Exchange.Listed numbers(int count, IntToDoubleFunction value) {
        return new Exchange.Listed(Double.class, Each.list(count, value::applyAsDouble));
    }

    private static Exchange.Listed ends(Interval interval) {
        return new Exchange.Listed(Double.class, List.of(interval.low(), interval.high()));
    }

    /** A target is five numbers: its range, its velocity, their standard deviations and their covariance. */
    private static Estimate target(double[] all, int at) {
        return Estimate.of(all[at], all[at + 1])
                .withSd(all[at + 2], all[at + 3])
                .withCovariance(all[at + 4]);
    }

    private static Estimates estimates(Map<String, Object> reply) {
        double[] all = Exchange.values(requireNonNull(reply.get("targets"))).stream()
                .mapToDouble(Double.class::cast)
                .toArray();
        try {
            Estimates answer = Estimates.of(Each.list(all.length / 5, k -> target(all, 5 * k)));
            for (Object warning : Exchange.values(requireNonNull(reply.get("warnings")))) {
                answer = answer.withWarning(warning.toString());
            }
            for (var item : Exchange.section(reply, "diagnostics.").entrySet()) {
                answer = answer.withDiagnostic(item.getKey(), number("diagnostics." + item.getKey(), item.getValue()));
            }
            return answer;
        } catch (IllegalArgumentException e) {
            throw new ScriptException(String.valueOf(e.getMessage()));
        }
    }

    private static double number(String name, Object value) {
        if (value instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        throw new ScriptException(name + " must be one number");
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            pool.release();
        }
    }
}
