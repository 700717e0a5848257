package io.hopsim.input.internal.samples;

import static java.util.Objects.requireNonNull;

import io.hopsim.core.Nanos;
import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.UnreadFormats;
import io.hopsim.input.internal.table.Column;
import io.hopsim.input.internal.table.Schema;
import io.hopsim.input.internal.table.TableFinder;
import io.hopsim.input.internal.table.TextTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A quantity that cannot be negative, measured over time. Each value holds until the next. */
public record SeriesFile(List<Step> steps, Account account) {
  private static final String KEY = "battery.harvest-column";

  /** A value, and how long it holds. */
  public record Step(long nanos, double value) {}

  /**
   * Reads a table with times, and with the values under {@code heading} or in its only other
   * column.
   */
  public static SeriesFile read(Path path, Optional<String> heading, Consumer<String> warnings) {
    InputFile file = new InputFile(path, warnings);
    UnreadFormats.refuseText(file);
    ColumnNames names =
        new ColumnNames(KEY, heading.map(name -> Map.of(name, "d")).orElse(Map.of()));
    TableFinder finder = new TableFinder(file, Schema.SAMPLES, names);
    TextTable table =
        columns(
            file,
            finder
                .underHeader(
                    cells ->
                        cells.size() < 2
                                || cells.stream()
                                    .anyMatch(
                                        cell ->
                                            Cells.isNumber(cell) || cell.matches(".*\\d[-:/]\\d.*"))
                            ? List.of()
                            : Schema.SAMPLES.interpret(cells, names).stream()
                                .map(
                                    column ->
                                        new Column(
                                            column.heading(),
                                            column.meaning().matches("date|time|d")
                                                ? column.meaning()
                                                : "other",
                                            column.unit()))
                                .toList())
                .orElseGet(
                    () -> {
                      TextTable bare =
                          finder
                              .bare(width -> width == 2 ? List.of("time", "d") : List.of())
                              .orElseThrow(
                                  () ->
                                      file.problem(
                                          "needs a header, a column of times and one of values"));
                      finder.admitGuess(bare);
                      return bare;
                    }),
            heading.isPresent());
    table.columns().explain(file, names);
    Clock clock = new Clock(file, table);
    NavigableMap<Double, Double> values = new TreeMap<>();
    table.forEach(
        false,
        row ->
            row.number("d")
                .ifPresentOrElse(
                    value -> {
                      if (value < 0) {
                        file.account().assumed("negative values are zero");
                      }
                      if (values.put(clock.seconds(row), Math.max(0, value)) != null) {
                        throw row.problem(
                            "this time comes twice; keep one, or add a column of dates");
                      }
                    },
                    () -> file.account().assumed("a value holds through the gaps after it")));
    if (values.size() < 2 || Nanos.LONGEST / 2e9 < values.lastKey() - values.firstKey()) {
      throw file.problem("needs values at two times or more, within a few years");
    }
    double lastLength = values.lastKey() - requireNonNull(values.lowerKey(values.lastKey()));
    return new SeriesFile(
        values.entrySet().stream()
            .map(
                entry ->
                    new Step(
                        Math.max(
                            1,
                            Nanos.ofSeconds(
                                Optional.ofNullable(values.higherKey(entry.getKey()))
                                    .map(next -> next - entry.getKey())
                                    .orElse(lastLength))),
                        entry.getValue()))
            .toList(),
        file.account());
  }

  /** The time of day often goes by the name of its zone, so its cells give it away. */
  private static TextTable columns(InputFile file, TextTable found, boolean named) {
    TextTable table = found;
    List<Integer> others =
        new ArrayList<>(
            IntStream.range(0, table.columns().list().size())
                .filter(place -> found.columns().list().get(place).meaning().equals("other"))
                .boxed()
                .toList());
    Optional<Integer> time =
        others.stream()
            .filter(
                place ->
                    found.firstCells(place).stream()
                        .allMatch(cell -> cell.matches(".*\\d:\\d\\d.*")))
            .findFirst()
            .or(
                () ->
                    others.stream()
                        .filter(place -> place == 0 && !found.columns().has("date"))
                        .findFirst());
    if (!table.columns().has("time") && time.isPresent()) {
      table = table.with(time.get(), "time");
      others.remove(time.get());
    }
    if (!table.columns().has("d") && !named && others.size() == 1) {
      table = table.with(others.get(0), "d");
    }
    if (!table.columns().has("d")
        || !(table.columns().has("time") || table.columns().has("date"))) {
      throw file.problem(
          "needs a column of times, and one of values; set "
              + KEY
              + " to one of "
              + Account.some(
                  others.stream()
                      .map(place -> found.columns().list().get(place).heading())
                      .toList()));
    }
    return table.skipping("other");
  }
}
