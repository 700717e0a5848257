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
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Everything that happens on the air. */
record EventLog() implements Export {

  @Override
  public String name() {
    return "log";
  }

  @Override
  public String meaning() {
    return "Every radio event as CSV.";
  }

  @Override
  public String suffix() {
    return ".csv";
  }

  @Override
  public void write(Subject subject, Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      subject.simulation().trace(0, subject.traced(), observer(subject.topology(), out));
    }
  }

  private static Consumer<RadioEvent<Message>> observer(Topology topology, OutputStream out) {

    Consumer<List<String>> line =
        cells -> {
          try {
            out.write(Csv.line(cells).getBytes(StandardCharsets.UTF_8));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    line.accept(
        List.of(
            "nanoseconds",
            "event",
            "node",
            "sender",
            "origin",
            "origin_iteration",
            "hops",
            "frame"));
    return event -> {
      Message message = event.payload();
      List<String> cells =
          new ArrayList<>(
              List.of(
                  Long.toString(event.time()),
                  event.kind().name().toLowerCase(Locale.ROOT),
                  topology.id(event.node())));
      cells.addAll(
          message == null
              ? Collections.nCopies(5, "")
              : List.of(
                  topology.id(event.peer()),
                  topology.id(message.origin()),
                  Integer.toString(message.iteration()),
                  Integer.toString(message.hops()),
                  Integer.toString(event.frame())));
      line.accept(cells);
    };
  }
}
