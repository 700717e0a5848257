package io.hopsim.input.internal.table;

import static java.util.Objects.requireNonNull;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.table.Separator.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the separator and the header of delimited text, from its first lines. */
public final class TableFinder {
  private static final int PREVIEW = 60;

  private final InputFile file;
  private final Schema schema;
  private final ColumnNames names;
  private final Map<Separator, List<Line>> previews = new EnumMap<>(Separator.class);

  /** Looks at a file's first lines. */
  public TableFinder(InputFile file, Schema schema, ColumnNames names) {
    this.file = file;
    this.schema = schema;
    this.names = names;
    Stream.of(Separator.values())
        .forEach(separator -> previews.put(separator, separator.preview(file, PREVIEW)));
  }

  /** Returns the table as the scenario or the header describes it, if its columns are enough. */
  public Optional<TextTable> described(Predicate<Columns> enough) {
    if (names.places() > 0) {
      return Optional.of(byPlace());
    }
    return worded(
        cells -> schema.interpret(cells, names),
        columns -> enough.test(columns) && columns.honour(names));
  }

  /** Returns the table under a header that a caller can read, such as one of node ids. */
  public Optional<TextTable> underHeader(Function<List<String>, List<Column>> reading) {
    return headed(line -> reading.apply(line.cells()), columns -> true);
  }

  /** Looks for a header among the lines that hold no number. */
  private Optional<TextTable> worded(
      Function<List<String>, List<Column>> reading, Predicate<Columns> enough) {
    return headed(line -> line.hasNumber() ? List.of() : reading.apply(line.cells()), enough);
  }

  /** The header is the line that names most columns, so a title that happens to name one is not. */
  private Optional<TextTable> headed(
      Function<Line, List<Column>> reading, Predicate<Columns> enough) {
    List<TextTable> candidates = new ArrayList<>();
    for (Separator separator : Separator.values()) {
      boolean spaced = separator == Separator.SPACES;
      List<Line> rows = rows(separator, 1);
      for (Line line : requireNonNull(previews.get(separator))) {
        int start = spaced && line.first().matches("[#%]") ? 1 : 0;
        Line header = new Line(line.number(), line.cells().subList(start, line.width()));
        Columns columns = new Columns(schema, reading.apply(header));
        Optional<Line> next = rows.stream().filter(row -> row.number() > line.number()).findFirst();
        boolean fits = !spaced || next.isEmpty() || next.get().width() == columns.list().size();
        if (columns.used() > 0 && enough.test(columns) && fits) {
          TextTable table = new TextTable(file, separator, line.number(), columns);
          candidates.add(next.map(table::withUnitsOf).orElse(table));
        }
      }
    }
    return widest(candidates);
  }

  private TextTable byPlace() {
    Separator separator =
        Stream.of(Separator.values())
            .max(Comparator.comparingLong(each -> rows(each, names.places()).size()))
            .orElseThrow();
    List<Line> lines = rows(separator, names.places());
    if (lines.isEmpty()) {
      throw file.problem(
          names.key()
              + " names "
              + names.places()
              + " columns, but no row has as many; name only those that are there");
    }
    boolean hasNumbers = lines.get(lines.size() - 1).hasNumber();
    List<Line> titles =
        lines.stream()
            .takeWhile(line -> !line.hasNumber() && (hasNumbers || namesAColumn(line)))
            .toList();
    Line header =
        titles.isEmpty()
            ? new Line(lines.get(0).number() - 1, List.of())
            : titles.get(titles.size() - 1);
    int width =
        lines.stream()
            .skip(Math.max(0, titles.size() - 1))
            .mapToInt(Line::width)
            .max()
            .orElseThrow();
    List<String> headings = new ArrayList<>(header.cells());
    headings.addAll(placeNames(width).subList(header.width(), width));
    List<Column> list = schema.interpret(headings, names);
    return new TextTable(file, separator, header.number(), new Columns(schema, list));
  }

  private boolean namesAColumn(Line line) {
    return schema.interpret(line.cells(), ColumnNames.none(names.key())).stream()
        .anyMatch(Column::isUsed);
  }

  private List<Line> rows(Separator separator, int leastWidth) {
    return requireNonNull(previews.get(separator)).stream()
        .filter(line -> !line.isComment() && line.width() >= leastWidth)
        .toList();
  }

  /**
   * Takes the widest reading in which, below any titles, all lines are alike and hold numbers.
   *
   * @param layouts the meanings for a table of some width; null if there are none
   */
  public Optional<TextTable> bare(IntFunction<@Nullable List<String>> layouts) {
    if (!names.isEmpty()) {
      return Optional.empty();
    }
    List<TextTable> candidates = new ArrayList<>();
    for (Separator separator : Separator.values()) {
      List<Line> lines = rows(separator, 1);
      if (lines.isEmpty()) {
        continue;
      }
      Line last = lastFull(lines);
      List<Line> data =
          lines.stream()
              .dropWhile(line -> !isData(line, last) && !isLinkAmong(line, lines))
              .toList();
      if (data.isEmpty()) {
        continue;
      }
      int width = last.width();

      List<Line> titles = lines.subList(0, lines.size() - data.size());
      boolean titled = titles.stream().allMatch(line -> isTitle(line, width));
      boolean unsplit =
          width == 1 && data.stream().anyMatch(line -> line.first().matches(".*[\\s,;|].*"));
      List<String> meanings = layouts.apply(width);
      if (titled && !unsplit && meanings != null) {
        List<Column> list = new ArrayList<>();
        for (String heading : placeNames(width)) {
          list.add(new Column(heading, meanings.get(list.size()), ""));
        }
        long headerLine = data.get(0).number() - 1;
        candidates.add(new TextTable(file, separator, headerLine, new Columns(schema, list)));
      }
    }
    return widest(candidates);
  }

  /** A "title" as wide as the rows is more likely a header that we do not understand. */
  private static boolean isTitle(Line line, int width) {
    boolean numeric = line.width() > 1 && line.cells().stream().allMatch(Cells::isNumber);
    return line.width() != width && !numeric && !(line.hasNumber() && width == 1);
  }

  /** Warns that a table from {@link #bare} has been given these columns. */
  public void admitGuess(TextTable table) {
    file.account().format("table with no header");
    String meanings = Account.some(table.columns().list().stream().map(Column::meaning).toList());
    String remedy = "add a header or set " + names.key() + " to be sure";
    file.account().guessed("the columns are " + meanings, remedy);
  }

  /** Returns the last line, passing over links whose value is left blank. */
  private Line lastFull(List<Line> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      Line line = lines.get(i);
      if (!schema.isBareLink(line)) {
        return line.width() == 3 && isData(line, line) ? line : lines.get(lines.size() - 1);
      }
    }
    return lines.get(lines.size() - 1);
  }

  /** A title of two words, unlike a link with no value, names no node of another line. */
  private boolean isLinkAmong(Line line, List<Line> lines) {
    return schema.isBareLink(line)
        && lines.stream()
            .filter(other -> other.width() == 3)
            .anyMatch(other -> !Collections.disjoint(other.cells().subList(0, 2), line.cells()));
  }

  private boolean isData(Line line, Line last) {
    boolean fits = line.width() == last.width();
    for (int i = 0; fits && i < line.width(); i++) {
      String cell = line.cells().get(i);
      if (!Cells.isNumber(cell)) {
        boolean isId = i < schema.keys().size();
        fits =
            isId
                ? !Cells.isNumber(last.cells().get(i)) && !cell.matches(".*[,;]")
                : Cells.isMissing(cell);
      }
    }
    return fits;
  }

  private static List<String> placeNames(int width) {
    return IntStream.rangeClosed(1, width).mapToObj(place -> "column " + place).toList();
  }

  private static Optional<TextTable> widest(List<TextTable> candidates) {
    return candidates.stream().max(Comparator.comparingLong(table -> table.columns().used()));
  }

  /** Returns the error for text in which no table was found. */
  public InputException unrecognised() {
    if (file.text().isBlank()) {
      return file.problem("the file is empty; it needs rows such as " + schema.example());
    }
    Stream.of(Separator.values())
        .forEach(separator -> separator.scan(file, line -> line.number() < PREVIEW));
    if (!names.isEmpty()) {
      worded(cells -> cells.stream().map(cell -> new Column(cell, cell, "")).toList(), any -> true)
          .filter(table -> !table.columns().honour(names))
          .ifPresent(table -> table.columns().explain(file, names));
    }
    return file.problem(
        1,
        "cannot tell which column is which; start the table with a header such as "
            + schema.example()
            + ", or list its columns in "
            + names.key());
  }
}
