package io.hopsim.report.internal.figures;

import io.hopsim.results.Table;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A figure's data, where it comes straight from a sheet. */
public final class Sheets {
  private Sheets() {}

  public static List<List<String>> rows(Table table, String... columns) {
    return Stream.concat(
            Stream.of(List.of(columns)),
            IntStream.range(0, table.rows())
                .mapToObj(
                    row -> Stream.of(columns).map(column -> table.text(column, row)).toList()))
        .toList();
  }
}
