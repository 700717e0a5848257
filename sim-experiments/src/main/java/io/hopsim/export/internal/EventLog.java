package io.hopsim.export.internal;

import io.hopsim.agent.Message;
import io.hopsim.radio.Frame;
import io.hopsim.radio.RadioEvent;
import io.hopsim.settings.internal.text.Spelling;
import io.hopsim.topology.Topology;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Everything that happens on the air. */
final class EventLog extends Export {
  private static final String HEADER =
      "nanoseconds,event,node,sender,origin,origin_iteration,hops,frame,type,destination,attempt,channel\n";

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
    RadioEvent.Header header = event.header();
    boolean hasFrame = message != null || header.type() != RadioEvent.Type.DATA;
    List<String> cells = new ArrayList<>();
    cells.add(Long.toString(event.time()));
    cells.add(Spelling.of(event.kind()));
    cells.add(topology.id(event.node()));
    cells.add(hasFrame ? topology.id(event.peer()) : "");
    cells.add(message == null ? "" : topology.id(message.origin()));
    cells.add(message == null ? "" : Integer.toString(message.iteration()));
    cells.add(message == null ? "" : Integer.toString(message.hops()));
    cells.add(message == null ? "" : Integer.toString(event.frame()));
    boolean onAir =
        hasFrame && event.kind() != RadioEvent.Kind.DROP && event.kind() != RadioEvent.Kind.EXPIRE;
    cells.add(onAir ? Spelling.of(header.type()) : "");
    cells.add(header.destination() == Frame.EVERYONE ? "" : topology.id(header.destination()));
    cells.add(onAir ? Integer.toString(header.attempt()) : "");
    cells.add(onAir ? Integer.toString(header.channel()) : "");
    return cells;
  }

  private static void write(List<String> cells, OutputStream out) {
    try {
      out.write(Csv.line(cells).getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
