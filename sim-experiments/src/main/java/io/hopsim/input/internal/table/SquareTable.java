package io.hopsim.input.internal.table;

import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.DecimalMark;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.table.Separator.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A square matrix in delimited text, with or without labels or a line that counts its rows.
 *
 * @param labels empty if the file has none
 * @param values NaN where a cell is empty
 */
public record SquareTable(List<String> labels, List<double[]> values) {
  /** Returns the matrix, unless the text is none, or reads better as a list of links. */
  public static Optional<SquareTable> find(InputFile file) {
    return Stream.of(Separator.values())
        .map(separator -> find(file, separator))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<SquareTable> find(InputFile file, Separator separator) {
    List<Line> opening =
        separator.preview(file, 60).stream().filter(line -> !line.isComment()).toList();
    int width = opening.stream().filter(Line::hasNumber).mapToInt(Line::width).max().orElse(0);
    if (width < 2 || opening.size() > width + 5) {
      return Optional.empty();
    }
    List<Line> lines = new ArrayList<>();
    separator.scan(
        file,
        line -> {
          if (!line.isComment() && (line.width() > 1 || !lines.isEmpty())) {
            lines.add(line);
          }
          return true;
        });
    DecimalMark decimals =
        Cells.decimals(opening.stream().skip(1).flatMap(line -> line.cells().stream().skip(1)));
    List<String> header = lines.get(0).cells();
    List<Line> body = lines.subList(1, lines.size());
    List<String> down = body.stream().map(Line::first).toList();
    List<String> across =
        header.subList(Math.max(0, Math.min(1, header.size() - body.size())), header.size());
    List<Column> asLinks = Schema.LINKS.interpret(header, ColumnNames.none(ColumnNames.LINKS));
    if (across.size() == body.size()
        && body.size() > 1
        && Set.copyOf(across).size() == across.size()
        && !new Columns(Schema.LINKS, asLinks).has("to")) {
      // A symmetric matrix has its first row down its first column too, but seldom as 1, 2, 3.
      boolean hasCorner =
          header.size() == across.size()
              || !Cells.isNumber(header.get(0))
              || (width > 3
                  && IntStream.range(0, across.size())
                      .allMatch(i -> Cells.value(across.get(i)) == i + 1));
      if (Set.copyOf(down).equals(Set.copyOf(across)) && width <= body.size() + 1 && hasCorner) {
        List<Line> ordered = across.stream().map(label -> body.get(down.indexOf(label))).toList();
        return Optional.of(new SquareTable(across, values(file, ordered, 1, decimals)));
      } else if (header.size() == body.size()
          && width == body.size()
          && isNumeric(body, 0)
          && (width > 3 || !lines.get(0).hasNumber())) {
        return Optional.of(new SquareTable(header, values(file, body, 0, decimals)))
            .filter(SquareTable::isNoList);
      }
    }
    List<String> firsts = lines.stream().map(Line::first).toList();
    if (width == lines.size() + 1
        && width > 3
        && isNumeric(lines, 1)
        && !firsts.contains("")
        && Set.copyOf(firsts).size() == firsts.size()) {
      return Optional.of(new SquareTable(firsts, values(file, lines, 1, decimals)));
    }
    boolean isEven = width > 3 || lines.stream().allMatch(line -> line.width() == width);
    if (width != lines.size() || !isNumeric(lines, 0) || !isEven) {
      return Optional.empty();
    }
    return Optional.of(new SquareTable(List.of(), values(file, lines, 0, decimals)))
        .filter(SquareTable::isNoList);
  }

  /** Two or three short rows could also be links, if they start with two ids that make sense. */
  private boolean isNoList() {
    if (values.size() > 3
        || values.stream()
            .anyMatch(row -> row[0] % 1 != 0 || row[1] % 1 != 0 || row[0] < 0 || row[1] < 0)) {
      return true;
    }
    if (values.size() == 2) {
      return !labels.isEmpty() || values.stream().allMatch(row -> row[0] == row[1]);
    }
    return values.stream().allMatch(row -> row[0] <= 1 && row[1] <= 1)
        || (IntStream.range(0, 3).allMatch(i -> values.get(i)[i] == 0) && values.get(0)[2] > 1);
  }

  private static boolean isNumeric(List<Line> lines, int labels) {
    return lines.stream()
        .limit(3)
        .flatMap(line -> line.cells().stream().skip(labels))
        .allMatch(cell -> Cells.isNumber(cell) || isBlank(cell));
  }

  private static boolean isBlank(String cell) {
    return Cells.isMissing(cell) || cell.equalsIgnoreCase("-inf");
  }

  private static List<double[]> values(
      InputFile file, List<Line> lines, int labels, DecimalMark decimals) {
    List<double[]> values = new ArrayList<>();
    boolean full = lines.stream().noneMatch(line -> line.cells().contains(""));
    for (Line line : lines) {
      int entries = line.width() - labels;
      if (entries > lines.size() || (full && entries < lines.size() - 1)) {
        throw file.problem(
            line.number(),
            entries + " entries in a matrix of " + lines.size() + " rows; give every row as many");
      }
      double[] row = new double[lines.size()];
      values.add(row);
      try {
        for (int i = 0; i < row.length; i++) {
          String cell = i < entries ? line.cells().get(labels + i) : "";
          row[i] = isBlank(cell) ? Double.NaN : decimals.parse(cell);
        }
      } catch (IllegalArgumentException e) {
        throw file.problem(line.number(), String.valueOf(e.getMessage()));
      }
    }
    return values;
  }
}
