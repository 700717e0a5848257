package io.hopsim.export.internal;

import io.hopsim.agent.Message;
import io.hopsim.radio.RadioEvent;
import io.hopsim.topology.Topology;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Everything that happens on the air. */
final class EventLog extends Export {
  private static final String HEADER =
      "nanoseconds,event,node,sender,origin,origin_iteration,hops,frame\n";

  EventLog() {
    super("log", ".csv", "Every radio event as CSV.");
  }

  @Override
  public void write(Subject subject, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      out.write(HEADER.getBytes(StandardCharsets.UTF_8));
      Topology topology = subject.topology();
      subject.simulation().trace(0, subject.traced(), event -> write(cells(event, topology), out));
    }
  }

  private static List<String> cells(RadioEvent<Message> event, Topology topology) {
    Message message = event.payload();
    String time = Long.toString(event.time());
    String kind = event.kind().name().toLowerCase(Locale.ROOT);
    if (message == null) {
      return List.of(time, kind, topology.id(event.node()), "", "", "", "", "");
    }
    return List.of(
        time,
        kind,
        topology.id(event.node()),
        topology.id(event.peer()),
        topology.id(message.origin()),
        Integer.toString(message.iteration()),
        Integer.toString(message.hops()),
        Integer.toString(event.frame()));
  }

  private static void write(List<String> cells, OutputStream out) {
    try {
      out.write(Csv.line(cells).getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
