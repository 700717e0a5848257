package io.hopsim.input.internal.network;

import static java.util.Objects.requireNonNull;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.DecimalMark;
import io.hopsim.input.internal.FileRow;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.graph.ParsedNetwork;
import io.hopsim.input.internal.table.TextTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * A connectivity trace. It need not have a row for a receiver that heard nothing of a burst, and
 * receivers stamp one burst differently. So a sender's bursts on a channel are the most rows that
 * any of its links has there, and a link's delivery is its sum over all its sender's bursts.
 */
final class K7Trace {
  private static final Pattern OPENING = Pattern.compile("\\{.*\n\\s*[^\\s\"{}\\[\\]]");

  private record Series(String from, String to, String channel) {}

  private K7Trace() {}

  /** A line of JSON, and then something that is not JSON. */
  static boolean opens(InputFile file) {
    return OPENING.matcher(file.opening()).lookingAt();
  }

  /**
   * Returns how many bursts a link could have heard. A row with no channel stands for a burst that
   * other rows may count under its channel, so it adds one only where the link's own rows show it.
   */
  private static int bursts(
      List<String> pair, Map<Series, Integer> rows, Map<String, Integer> byChannel) {
    int sent = 0;
    int listed = 0;
    for (Map.Entry<String, Integer> channel : byChannel.entrySet()) {
      sent += channel.getKey().isEmpty() ? 0 : channel.getValue();
      listed += rows.getOrDefault(new Series(pair.get(0), pair.get(1), channel.getKey()), 0);
    }
    boolean hasNoChannel = listed == rows.getOrDefault(new Series(pair.get(0), pair.get(1), ""), 0);
    return hasNoChannel ? byChannel.getOrDefault("", listed) : Math.max(sent, listed);
  }

  static void requireNoChannel(InputFile file, OptionalInt channel) {
    if (channel.isPresent()) {
      throw new InputException(
          file.name()
              + " is not a k7 trace, so it has no channels to choose from; leave the trace channel"
              + " out");
    }
  }

  static ParsedNetwork read(
      InputFile file, TextTable table, ColumnNames names, OptionalInt channel) {
    file.account().format("k7 trace");
    table.columns().explain(file, names);
    Map<Series, Integer> rows = new HashMap<>();
    Map<List<String>, Double> sums = new LinkedHashMap<>();
    table.forEach(
        row -> {
          OptionalDouble delivery =
              row.number("delivery", value -> value >= 0 && value <= 1, "from 0 to 1");
          if (row.text("from").isEmpty() || row.text("to").isEmpty()) {
            file.account().dropped("rows with no src or dst", "they describe no single link");
          } else if (delivery.isPresent()
              && (channel.isEmpty()
                  || row.number("channel").orElse(channel.getAsInt()) == channel.getAsInt())) {
            String on =
                Cells.isMissing(row.text("channel")) ? "" : Cells.wholeId(row.text("channel"));
            rows.merge(new Series(row.text("from"), row.text("to"), on), 1, Integer::sum);
            sums.merge(
                List.of(row.text("from"), row.text("to")), delivery.getAsDouble(), Double::sum);
          }
        });
    if (sums.isEmpty()) {
      throw file.problem(
          "the trace has no measurements"
              + (channel.isPresent()
                  ? " on channel " + channel.getAsInt() + "; choose another"
                  : ""));
    }
    Map<String, Map<String, Integer>> bursts = new HashMap<>();
    rows.forEach(
        (series, count) ->
            bursts
                .computeIfAbsent(series.from(), sender -> new HashMap<>())
                .merge(series.channel(), count, Math::max));
    List<FileRow> links = new ArrayList<>();
    sums.forEach(
        (pair, sum) -> {
          double delivery =
              Math.min(1, sum / bursts(pair, rows, requireNonNull(bursts.get(pair.get(0)))));
          Map<String, String> ends = Map.of("from", pair.get(0), "to", pair.get(1));
          FileRow link = new FileRow(file.name(), ends, DecimalMark.POINT);
          links.add(link.with("delivery", Double.toString(delivery)));
        });
    file.account().assumed("a burst with no row delivered nothing");
    return new ParsedNetwork(List.of(), links, Optional.of(true), false, file.account());
  }
}
