package io.hopsim.generated;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.util.List;
import org.slf4j.LoggerFactory;

/**
 * Collects what hopsim logs, in place of the console. A figure or an export that fails only warns.
 */
final class Warnings implements AutoCloseable {
  private final Logger root = (Logger) LoggerFactory.getLogger("io.hopsim");
  private final ListAppender<ILoggingEvent> events = new ListAppender<>();

  Warnings() {
    events.start();
    root.addAppender(events);
    root.setAdditive(false);
  }

  List<String> ofExceptions() {
    return List.copyOf(events.list).stream()
        .map(ILoggingEvent::getFormattedMessage)
        .filter(message -> message.matches("(?s).*\\w(Exception|Error)\\b.*"))
        .toList();
  }

  @Override
  public void close() {
    root.detachAppender(events);
    root.setAdditive(true);
  }
}
