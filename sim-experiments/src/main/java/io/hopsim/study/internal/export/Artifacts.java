package io.hopsim.study.internal.export;

import io.hopsim.agent.Message;
import io.hopsim.core.InputException;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.FirmwareFile;
import io.hopsim.planner.Planner;
import io.hopsim.radio.PcapWriter;
import io.hopsim.radio.RadioEvent;
import io.hopsim.results.CsvSheets;
import io.hopsim.results.ResultFolder;
import io.hopsim.scenario.PlanRequest;
import io.hopsim.scenario.Setup;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.topology.Topology;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** The files that one case has for itself: its firmware, and any exports and traces asked for. */
public record Artifacts(ResultFolder folder, String name, PreparedCase prepared) {
  /** Writes them all. */
  public void write(boolean simulated) {
    Setup.Extras extras = prepared.setup().extras();
    prepared
        .tables()
        .ifPresent(
            tables ->
                optionally(
                    "the firmware",
                    () ->
                        folder.write(
                            "firmware/" + name + ".json",
                            new FirmwareFile(tables.firmware(), tables.fixedWeights(), provenance())
                                .toJson(prepared.topology()))));
    extras
        .exports()
        .forEach(format -> optionally("the " + format + " export", () -> export(format)));
    for (String format : simulated ? extras.traces() : List.<String>of()) {
      optionally(
          "the " + format + " trace",
          () ->
              folder.write(
                  "traces/" + name + (format.equals("pcap") ? ".pcap" : ".csv"),
                  file -> {
                    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                      prepared
                          .simulation()
                          .trace(
                              0,
                              Math.min(prepared.iterations(), extras.traceIterations()),
                              format.equals("pcap")
                                  ? new PcapWriter<>(out, prepared.setup().radio(), Message::encode)
                                  : eventLog(out));
                    }
                  }));
    }
  }

  private Map<String, Object> provenance() {
    return Map.of(
        "algorithm",
        prepared.setup().algorithm(),
        "method",
        prepared.setup().planRequest().map(PlanRequest::method).orElse("none"),
        "alpha",
        prepared.setup().weighting().alpha());
  }

  private void export(String format) {
    String file = "exports/" + name + "." + (format.equals("c") ? "h" : format);
    Optional<Firmware> firmware = prepared.tables().map(FirmwareFile::firmware);
    boolean isModel = format.equals("lp") || format.equals("mps");
    if (isModel ? prepared.plan().isEmpty() : firmware.isEmpty()) {
      LoggerFactory.getLogger(Artifacts.class)
          .warn(
              "{} is not written, since that case has no {}",
              file,
              isModel ? "plan" : "fixed tables");
    } else if (isModel) {
      folder.write(
          file,
          path ->
              Planner.exportModel(
                  prepared.setup().planRequest().orElseThrow().problem(),
                  prepared.plan().orElseThrow().firmware(),
                  path));
    } else {
      FirmwareExport export = new FirmwareExport(prepared.topology(), firmware.orElseThrow());
      folder.write(
          file,
          format.equals("c")
              ? export.header(prepared.setup().mode())
              : format.equals("dot") ? export.dot() : export.graphMl());
    }
  }

  /** A file that cannot be made must not cost the case its results. */
  private void optionally(String what, Runnable writing) {
    try {
      writing.run();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError | OutOfMemoryError | StackOverflowError e) {
      LoggerFactory.getLogger(Artifacts.class)
          .warn(
              "{} of {} is not written: {}",
              what,
              name,
              e instanceof InputException || e instanceof UncheckedIOException
                  ? e.getMessage()
                  : e.toString());
    }
  }

  private Consumer<RadioEvent<Message>> eventLog(OutputStream out) {
    Topology topology = prepared.topology();
    Consumer<List<String>> line =
        cells -> {
          try {
            out.write(CsvSheets.line(cells).getBytes(StandardCharsets.UTF_8));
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
