package io.hopsim.input;

import io.hopsim.core.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What a file says about a network, from a table, a graph file or a k7 trace.
 *
 * @param nodes rows with an {@code id}
 * @param links rows with {@code from}, {@code to} and perhaps {@code delivery}
 * @param directed whether links are one-way, if the file says
 */
public record NetworkFile(List<Row> nodes, List<Row> links, Optional<Boolean> directed) {
  /** Reads a node table, or a graph file. */
  public static NetworkFile readNodes(Path file) {
    String text = TextFile.read(file);
    return GraphReader.read(file.toString(), text)
        .orElseGet(
            () ->
                new NetworkFile(
                    new TableReader(file.toString(), text, Schema.NODES).rows(),
                    List.of(),
                    Optional.empty()));
  }

  /**
   * Reads a link table, a graph file or a k7 trace.
   *
   * @param channel the one radio channel of a trace to use, in place of the mean over all
   */
  public static NetworkFile readLinks(Path file, OptionalInt channel) {
    String text = TextFile.read(file);
    return GraphReader.read(file.toString(), text)
        .orElseGet(
            () -> {
              // A trace opens with a line of JSON, whose quotation marks are not a table's.
              List<Row> rows =
                  new TableReader(
                          file.toString(), text.replaceFirst("\\A\\s*\\{.*", ""), Schema.LINKS)
                      .rows();
              boolean trace =
                  rows.get(0)
                      .cells()
                      .keySet()
                      .containsAll(List.of("datetime", "channel", "delivery"));
              if (!trace && channel.isPresent()) {
                throw new InputException(
                    file
                        + " is not a k7 trace, so it has no channels to choose from; leave the"
                        + " trace channel out");
              }
              return trace
                  ? new NetworkFile(List.of(), averageTrace(file, rows, channel), Optional.of(true))
                  : new NetworkFile(List.of(), rows, Optional.empty());
            });
  }

  /**
   * A trace has a row for each receiver that heard any of a burst, and none for those that heard
   * nothing. So a link's delivery is its sum over the number of bursts that its sender made.
   */
  private static List<Row> averageTrace(Path file, List<Row> rows, OptionalInt channel) {
    Map<String, Set<String>> bursts = new HashMap<>();
    Map<List<String>, Double> sums = new LinkedHashMap<>();
    Row.forEach(
        rows,
        row -> {
          OptionalDouble delivery =
              row.number("delivery", value -> value >= 0 && value <= 1, "from 0 to 1");
          if (delivery.isPresent()
              && (channel.isEmpty() || row.number("channel").orElse(-1) == channel.getAsInt())) {
            bursts
                .computeIfAbsent(row.text("from"), sender -> new HashSet<>())
                .add(row.text("datetime") + " " + row.text("channel"));
            sums.merge(
                List.of(row.text("from"), row.text("to")), delivery.getAsDouble(), Double::sum);
          }
        });
    if (sums.isEmpty()) {
      throw new InputException(
          file
              + ": the trace has no measurements"
              + (channel.isPresent()
                  ? " on channel " + channel.getAsInt() + "; choose another"
                  : ""));
    }
    List<Row> links = new ArrayList<>();
    sums.forEach(
        (pair, sum) -> {
          double delivery =
              Math.min(1, sum / Objects.requireNonNull(bursts.get(pair.get(0))).size());
          links.add(
              new Row(
                  file.toString(),
                  Map.of(
                      "from",
                      pair.get(0),
                      "to",
                      pair.get(1),
                      "delivery",
                      Double.toString(delivery)),
                  Decimals.POINT));
        });
    return links;
  }
}
