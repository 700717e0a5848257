package io.hopsim.input.internal.table;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.DecimalMark;
import io.hopsim.input.internal.FileRow;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.table.Separator.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** A table whose separator, header and columns are known. Its rows are read one at a time. */
public final class TextTable {
  private static final int MOST_PROBLEMS = 1000;

  /** About this many cells are looked at to tell what the columns hold. */
  private static final int FIRST_CELLS = 20_000;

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
    List<Column> list = new ArrayList<>(columns.list());
    Set<String> skipped = Set.of(meanings);
    list.replaceAll(each -> skipped.contains(each.meaning()) ? each.meaning(Column.SKIPPED) : each);
    return with(list);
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

  private List<Line> firstLines() {
    int most = Math.max(10, FIRST_CELLS / columns.list().size());
    List<Line> lines = new ArrayList<>();
    separator.scan(file, line -> !isRow(line) || (lines.add(line) && lines.size() < most));
    return lines;
  }

  /** Returns this table with the units that a line may give under the header. */
  TextTable withUnitsOf(Line line) {
    if (!isUnits(line)) {
      return this;
    }
    List<Column> list = new ArrayList<>(columns.list());
    for (int i = 0; i < Math.min(list.size(), line.width()); i++) {
      Column column = list.get(i);
      if (column.unit().isEmpty()) {
        String unit = line.cells().get(i).replaceAll("[()\\[\\]]|^-$", "");
        list.set(i, new Column(column.heading(), column.meaning(), unit));
      }
    }
    return with(list);
  }

  /** Returns all rows. */
  public List<FileRow> rows() {
    List<FileRow> rows = new ArrayList<>();
    forEach(rows::add);
    return rows;
  }

  /** Hands over each row, and then reports all that were refused. */
  public void forEach(Consumer<FileRow> action) {
    forEach(false, action);
  }

  /** As {@link #forEach}, but a row that is cut short is left out with a warning. */
  public void forEachLogged(Consumer<FileRow> action) {
    forEach(true, action);
  }

  private void forEach(boolean isLog, Consumer<FileRow> action) {
    DecimalMark decimals = decimals();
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
              Map<String, String> cells = Map.copyOf(columns.cells(line.cells(), decimals));
              action.accept(new FileRow(file.name() + ":" + line.number(), cells, decimals));
            }
          } catch (InputException e) {
            problems.add(e.getMessage());
          }
          return problems.size() < MOST_PROBLEMS;
        });
    InputException.throwIfAny(problems);
    if (cutShort.getCount() > 0) {
      String rows =
          cutShort.getCount() + " rows that are cut short, from line " + cutShort.getMin();
      file.account().dropped(rows, "they count as missing");
    }
  }

  private DecimalMark decimals() {
    List<Line> lines = firstLines();
    if (lines.isEmpty()) {
      throw file.problem("the table has no rows; add some below the header");
    }
    List<String> cells = new ArrayList<>();
    for (Line line : lines) {
      for (int i = 0; i < Math.min(line.width(), columns.list().size()); i++) {
        Column column = columns.list().get(i);
        if (column.isUsed() && !columns.schema().keys().contains(column.meaning())) {
          cells.add(line.cells().get(i));
        }
      }
    }
    return Cells.decimals(cells.stream());
  }

  /** Tells comments, code fences and a row of units from rows of data. An id may start with #. */
  private boolean isRow(Line line) {
    String first = line.first();
    if (line.number() <= headerLine) {
      return false;
    } else if (line.isComment()) {
      return line.width() == columns.list().size()
          && !first.matches("#+( .*|\\d+)?")
          && separator != Separator.SPACES;
    }
    return !first.startsWith("```") && !isUnits(line);
  }

  private boolean isUnits(Line line) {
    if (line.number() != headerLine + 1 || line.isComment() || line.hasNumber()) {
      return false;
    }
    List<Integer> ids = columns.places(columns.schema().keys().get(0));
    if (ids.isEmpty()) {
      return line.cells().stream().noneMatch(cell -> cell.matches(".*\\d\\d.*"));
    }
    return ids.get(0) >= line.width() || line.cells().get(ids.get(0)).matches("|-|\\(.*\\)|\\[.*]");
  }
}
