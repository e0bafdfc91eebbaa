package org.rydchirp.cli.internal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets Logback up in code, which starts faster than XML: warnings and progress only, on standard error. */
public final class Logging extends ContextAwareBase implements Configurator {
    @Override
    public ExecutionStatus configure(LoggerContext context) {
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                Console.note((event.getLevel().isGreaterOrEqual(Level.WARN)
                                ? "warning: "
                                : event.getLevel().equals(Level.INFO) ? "" : "debug: ")
                        + event.getFormattedMessage());
                if (event.getThrowableProxy() != null
                        && LoggerFactory.getLogger("org.rydchirp").isDebugEnabled()) {
                    System.err.println(ThrowableProxyUtil.asString(event.getThrowableProxy()));
                }
            }
        };
        appender.setContext(context);
        appender.start();
        context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.WARN);
        context.getLogger("org.rydchirp.progress").setLevel(Level.INFO);
        context.getLogger("io.jhdf").setLevel(Level.OFF);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    static void setVerbose(boolean verbose) {
        ((LoggerContext) LoggerFactory.getILoggerFactory())
                .getLogger("org.rydchirp")
                .setLevel(verbose ? Level.DEBUG : Level.WARN);
    }
}
