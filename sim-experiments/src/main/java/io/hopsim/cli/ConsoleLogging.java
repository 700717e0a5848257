package io.hopsim.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.slf4j.Logger;

/**
 * Sends the log to standard error, unless the application has a logback.xml of its own. Logback
 * finds this class as a service. Setting HOPSIM_DEBUG adds stack traces.
 */
public final class ConsoleLogging extends ContextAwareBase implements Configurator {
  /** Called by logback. */
  public ConsoleLogging() {}

  @Override
  public ExecutionStatus configure(LoggerContext context) {
    if (System.getProperty("logback.configurationFile") != null
        || getClass().getResource("/logback.xml") != null) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    // A pattern layout would add a tenth of a second to every start.
    AppenderBase<ILoggingEvent> console =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            System.err.println(
                (event.getLevel().isGreaterOrEqual(Level.WARN) ? "warning: " : "")
                    + event.getFormattedMessage());
            System.err.print(ThrowableProxyUtil.asString(event.getThrowableProxy()));
          }
        };
    console.setContext(context);
    console.start();
    var root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.addAppender(console);
    root.setLevel(System.getenv("HOPSIM_DEBUG") == null ? Level.INFO : Level.DEBUG);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }
}
