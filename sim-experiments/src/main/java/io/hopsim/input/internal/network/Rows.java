package io.hopsim.input.internal.network;

import io.hopsim.input.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Changes to rows, which are immutable. */
public final class Rows {
  private Rows() {}

  public static Row with(Row row, String column, String text) {
    Map<String, String> cells = new HashMap<>(row.cells());
    cells.put(column, text);
    return new Row(row.where(), Map.copyOf(cells), row.decimals());
  }

  /** Returns nodes with ids that count from {@code first}. */
  public static List<Row> numbered(List<Row> nodes, int first) {
    return IntStream.range(0, nodes.size())
        .mapToObj(i -> with(nodes.get(i), "id", Integer.toString(first + i)))
        .toList();
  }
}
