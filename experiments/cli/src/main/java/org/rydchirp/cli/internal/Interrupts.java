package org.rydchirp.cli.internal;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.LoggerFactory;

/**
 * Turns the first Ctrl-C or termination signal during a run into an interrupt, so that the run can write what it has. A
 * shutdown hook would not do: figures cannot be drawn once the JVM is shutting down.
 */
final class Interrupts {
    private static final AtomicBoolean GRACEFUL = new AtomicBoolean();

    private Interrupts() {}

    /** From now on, one signal interrupts instead of ending the process. */
    static void expect() {
        GRACEFUL.set(true);
    }

    /** By reflection, since javac warns of any direct use of sun.misc.Signal. Without it, a signal simply ends the run. */
    static void install(Thread main) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object listener = java.lang.reflect.Proxy.newProxyInstance(
                    Interrupts.class.getClassLoader(), new Class<?>[] {handler}, (proxy, method, args) -> {
                        if (!GRACEFUL.getAndSet(false)) {
                            System.exit(Main.FAILED);
                        }
                        Console.note("\nStopping, and writing what is done. Press Ctrl-C again to end at once.");
                        main.interrupt();
                        return "";
                    });
            for (String name : List.of("INT", "TERM")) {
                signal.getMethod("handle", signal, handler)
                        .invoke(null, signal.getConstructor(String.class).newInstance(name), listener);
            }
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(Interrupts.class).debug("Signals cannot be handled", e);
        }
    }
}
