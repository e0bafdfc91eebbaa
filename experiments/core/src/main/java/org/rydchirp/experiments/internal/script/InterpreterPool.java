package org.rydchirp.experiments.internal.script;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The interpreters of one script. There are as many as threads call it at once, and they run while anything holds the pool. Thread-safe. */
final class InterpreterPool {
    private final ScriptSource source;
    private final String program;
    private final LoadedFiles loaded;

    /** The longest unused first, each with the estimator that it is loaded for. */
    private final Map<Interpreter, Object> idle = new LinkedHashMap<>();

    private int holders;

    /** An interpreter, and whether it is still loaded for its borrower. */
    record Loan(Interpreter interpreter, boolean loaded) {}

    InterpreterPool(ScriptSource source, String program, LoadedFiles loaded) {
        this.source = source;
        this.program = program;
        this.loaded = loaded;
    }

    synchronized void hold() {
        holders++;
    }

    synchronized void release() {
        if (--holders == 0) {
            idle.keySet().forEach(Interpreter::close);
            idle.clear();
        }
    }

    synchronized Loan borrow(Object borrower) throws IOException {
        idle.keySet().stream().filter(each -> !each.isAlive()).forEach(Interpreter::close);
        idle.keySet().removeIf(each -> !each.isAlive());
        Optional<Interpreter> free = Stream.concat(
                        idle.keySet().stream().filter(each -> borrower.equals(idle.get(each))), idle.keySet().stream())
                .findFirst();
        return free.isEmpty()
                ? new Loan(new Interpreter(source, program, loaded), false)
                : new Loan(free.get(), borrower.equals(idle.remove(free.get())));
    }

    synchronized void giveBack(Interpreter interpreter, Object loadedFor) {
        if (holders > 0 && interpreter.isAlive()) {
            idle.put(interpreter, loadedFor);
        } else {
            interpreter.close();
        }
    }
}
