package io.hopsim.input.internal.table;

import io.hopsim.core.InputException;
import io.hopsim.input.Decimals;
import io.hopsim.input.Row;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.InputFile;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A table whose separator, header and columns are known. Its rows are read one at a time. */
public final class TextTable {
  private static final int MOST_PROBLEMS = 1000;

  private final InputFile file;
  private final Separator separator;
  private final long headerLine;
  private final Columns columns;

  TextTable(InputFile file, Separator separator, long headerLine, Columns columns) {
    this.file = file;
    this.separator = separator;
    this.headerLine = headerLine;
    this.columns = columns;
  }

  public Columns columns() {
    return columns;
  }

  /** Returns this table with a meaning for one more column. */
  public TextTable with(int place, String meaning) {
    return with(place, columns.list().get(place).meaning(meaning));
  }

  /** Returns this table with one column replaced. */
  public TextTable with(int place, Column column) {
    List<Column> list = new ArrayList<>(columns.list());
    list.set(place, column);
    return with(list);
  }

  /** Returns this table with its first row taken for a header. */
  public TextTable withoutFirstRow() {
    return new TextTable(file, separator, firstLines().get(0).number(), columns);
  }

  /** Returns this table without the columns of some meanings. */
  public TextTable skipping(String... meanings) {
    return with(
        columns.list().stream()
            .map(
                column ->
                    List.of(meanings).contains(column.meaning())
                        ? column.meaning(Column.SKIPPED)
                        : column)
            .toList());
  }

  private TextTable with(List<Column> list) {
    return new TextTable(file, separator, headerLine, new Columns(columns.schema(), list));
  }

  /** Returns one column's cells in the first rows. */
  public List<String> firstCells(int place) {
    return firstLines().stream()
        .filter(line -> place < line.width())
        .map(line -> line.cells().get(place))
        .toList();
  }

  private List<Separator.Line> firstLines() {
    List<Separator.Line> lines = new ArrayList<>();
    separator.scan(
        file,
        line ->
            !isRow(line)
                || (lines.add(line)
                    && lines.size() < Math.max(10, 20_000 / columns.list().size())));
    return lines;
  }

  /** Returns this table with the units that a line may give under the header. */
  TextTable withUnitsOf(Separator.Line line) {
    return !isUnits(line)
        ? this
        : with(
            IntStream.range(0, columns.list().size())
                .mapToObj(
                    i -> {
                      Column column = columns.list().get(i);
                      return i >= line.width() || !column.unit().isEmpty()
                          ? column
                          : new Column(
                              column.heading(),
                              column.meaning(),
                              line.cells().get(i).replaceAll("[()\\[\\]]|^-$", ""));
                    })
                .toList());
  }

  /** Returns all rows. */
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    forEach(false, rows::add);
    return rows;
  }

  /**
   * Hands over each row, and then reports all that were refused.
   *
   * @param isLog whether a row may be cut short, in which case it is left out with a warning
   */
  public void forEach(boolean isLog, Consumer<Row> action) {
    Decimals decimals = decimals();
    int width = columns.list().size();
    List<String> problems = new ArrayList<>();
    LongSummaryStatistics cutShort = new LongSummaryStatistics();
    separator.scan(
        file,
        line -> {
          boolean isShort =
              separator == Separator.SPACES
                  && line.width() < width
                  && !columns.schema().isBareLink(line);
          try {
            if (!isRow(line)) {
              return true;
            } else if (isShort && isLog) {
              cutShort.accept(line.number());
            } else if (isShort || line.width() > width) {
              throw file.problem(
                  line.number(),
                  line.width()
                      + " cells where the table has "
                      + width
                      + " columns; fill each column once, and quote any cell that contains the"
                      + " separator, such as a decimal comma");
            } else {
              action.accept(
                  new Row(
                      file.name() + ":" + line.number(),
                      Map.copyOf(columns.cells(line.cells(), decimals)),
                      decimals));
            }
          } catch (InputException e) {
            problems.add(e.getMessage());
          }
          return problems.size() < MOST_PROBLEMS;
        });
    InputException.throwIfAny(problems);
    if (cutShort.getCount() > 0) {
      file.account()
          .dropped(
              cutShort.getCount() + " rows that are cut short, from line " + cutShort.getMin(),
              "they count as missing");
    }
  }

  private Decimals decimals() {
    List<Separator.Line> lines = firstLines();
    if (lines.isEmpty()) {
      throw file.problem("the table has no rows; add some below the header");
    }
    List<Column> list = columns.list();
    return Cells.decimals(
        lines.stream()
            .flatMap(
                line ->
                    IntStream.range(0, Math.min(line.width(), list.size()))
                        .filter(
                            i ->
                                list.get(i).isUsed()
                                    && !columns.schema().keys().contains(list.get(i).meaning()))
                        .mapToObj(line.cells()::get)));
  }

  /** Tells comments, code fences and a row of units from rows of data. An id may start with #. */
  private boolean isRow(Separator.Line line) {
    String first = line.cells().get(0);
    if (line.number() <= headerLine) {
      return false;
    } else if (line.isComment()) {
      return line.width() == columns.list().size()
          && !first.matches("#+( .*|\\d+)?")
          && separator != Separator.SPACES;
    }
    return !first.startsWith("```") && !isUnits(line);
  }

  private boolean isUnits(Separator.Line line) {
    if (line.number() != headerLine + 1 || line.isComment() || line.hasNumber()) {
      return false;
    }
    int key =
        columns.list().stream()
            .map(Column::meaning)
            .toList()
            .indexOf(columns.schema().keys().get(0));
    return key < 0
        ? line.cells().stream().noneMatch(cell -> cell.matches(".*\\d\\d.*"))
        : key >= line.width() || line.cells().get(key).matches("|-|\\(.*\\)|\\[.*]");
  }
}
