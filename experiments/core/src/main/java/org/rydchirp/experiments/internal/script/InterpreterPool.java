package org.rydchirp.experiments.internal.script;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** The interpreters of one script. There are as many as threads call it at once, and they run while anything holds the pool. Thread-safe. */
final class InterpreterPool {
    /** The longest unused first. */
    private final Deque<Interpreter> idle = new ArrayDeque<>();

    private int holders;

    synchronized void hold() {
        holders++;
    }

    synchronized void release() {
        if (--holders == 0) {
            idle.forEach(Interpreter::close);
            idle.clear();
        }
    }

    /** An idle interpreter, if there is one, and by preference one that is loaded for the borrower. */
    synchronized Optional<Interpreter> borrow(ScriptEstimator borrower) {
        idle.stream().filter(each -> !each.isAlive()).forEach(Interpreter::close);
        idle.removeIf(each -> !each.isAlive());
        Optional<Interpreter> loaded =
                idle.stream().filter(each -> borrower.equals(each.loadedFor)).findFirst();
        loaded.ifPresent(idle::remove);
        return loaded.or(() -> Optional.ofNullable(idle.poll()));
    }

    synchronized void giveBack(Interpreter interpreter) {
        if (holders > 0 && interpreter.isAlive()) {
            idle.add(interpreter);
        } else {
            interpreter.close();
        }
    }
}
