package io.hopsim.input.internal.table;

import static java.util.Objects.requireNonNull;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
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

/** Finds the separator and the header of delimited text, from its first lines. */
public final class TableFinder {
  private static final int PREVIEW = 60;

  private final InputFile file;
  private final Schema schema;
  private final ColumnNames names;
  private final Map<Separator, List<Separator.Line>> previews = new EnumMap<>(Separator.class);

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
    return headed(
        line -> line.hasNumber() ? List.of() : schema.interpret(line.cells(), names),
        columns -> enough.test(columns) && columns.honour(names));
  }

  /** Returns the table under a header that a caller can read, such as one of node ids. */
  public Optional<TextTable> underHeader(Function<List<String>, List<Column>> reading) {
    return headed(line -> reading.apply(line.cells()), columns -> true);
  }

  /** The header is the line that names most columns, so a title that happens to name one is not. */
  private Optional<TextTable> headed(
      Function<Separator.Line, List<Column>> reading, Predicate<Columns> enough) {
    List<TextTable> candidates = new ArrayList<>();
    previews.forEach(
        (separator, lines) -> {
          for (Separator.Line line : lines) {
            boolean spaced = separator == Separator.SPACES;
            List<String> headings =
                line.cells()
                    .subList(spaced && line.cells().get(0).matches("[#%]") ? 1 : 0, line.width());
            List<Column> list =
                new ArrayList<>(reading.apply(new Separator.Line(line.number(), headings)));
            Optional<Separator.Line> next =
                lines.stream()
                    .filter(row -> row.number() > line.number() && !row.isComment())
                    .findFirst();
            Columns columns = new Columns(schema, list);
            if (columns.used() > 0
                && enough.test(columns)
                && (!spaced || next.map(row -> row.width() == list.size()).orElse(true))) {
              TextTable table = new TextTable(file, separator, line.number(), columns);
              candidates.add(next.map(table::withUnitsOf).orElse(table));
            }
          }
        });
    return widest(candidates);
  }

  private TextTable byPlace() {
    Separator separator =
        Stream.of(Separator.values())
            .max(Comparator.comparingLong(each -> rows(each, names.places()).size()))
            .orElseThrow();
    List<Separator.Line> lines = rows(separator, names.places());
    if (lines.isEmpty()) {
      throw file.problem(
          names.key()
              + " names "
              + names.places()
              + " columns, but no row has as many; name only those that are there");
    }
    Separator.Line last = lines.get(lines.size() - 1);
    long headerLine =
        lines.stream()
            .takeWhile(
                line ->
                    !line.hasNumber()
                        && (last.hasNumber()
                            || schema
                                .interpret(line.cells(), ColumnNames.none(names.key()))
                                .stream()
                                .anyMatch(Column::isUsed)))
            .mapToLong(Separator.Line::number)
            .max()
            .orElse(lines.get(0).number() - 1);
    int width =
        lines.stream()
            .filter(line -> line.number() >= headerLine)
            .mapToInt(Separator.Line::width)
            .max()
            .orElseThrow();
    List<String> headings = new ArrayList<>(placeNames(width));
    lines.stream()
        .filter(line -> line.number() == headerLine)
        .forEach(
            line ->
                IntStream.range(0, line.width())
                    .forEach(i -> headings.set(i, line.cells().get(i))));
    List<Column> list = schema.interpret(headings, names);
    return new TextTable(file, separator, headerLine, new Columns(schema, list));
  }

  private List<Separator.Line> rows(Separator separator, int leastWidth) {
    return requireNonNull(previews.get(separator)).stream()
        .filter(line -> !line.isComment() && line.width() >= leastWidth)
        .toList();
  }

  /**
   * Takes the widest reading in which, below any titles, all lines are alike and hold numbers.
   *
   * @param layouts the meanings for a table of some width; empty if there are none
   */
  public Optional<TextTable> bare(IntFunction<List<String>> layouts) {
    List<TextTable> candidates = new ArrayList<>();
    for (Separator separator :
        names.isEmpty() ? List.of(Separator.values()) : List.<Separator>of()) {
      List<Separator.Line> lines = rows(separator, 1);
      if (lines.isEmpty()) {
        continue;
      }
      Separator.Line last = lastFull(lines);
      List<Separator.Line> data =
          lines.stream()
              .dropWhile(line -> !isData(line, last) && !isLinkAmong(line, lines))
              .toList();
      if (data.isEmpty()) {
        continue;
      }
      int width = last.width();
      // A "title" as wide as the rows is more likely a header that we do not understand.
      boolean titled =
          lines.subList(0, lines.size() - data.size()).stream()
              .noneMatch(
                  line ->
                      line.width() == width
                          || (line.width() > 1 && line.cells().stream().allMatch(Cells::isNumber))
                          || (line.hasNumber() && width == 1));
      boolean unsplit =
          width == 1 && data.stream().anyMatch(line -> line.cells().get(0).matches(".*[\\s,;|].*"));
      List<String> meanings = layouts.apply(width);
      if (titled && !unsplit && !meanings.isEmpty()) {
        List<String> headings = placeNames(width);
        candidates.add(
            new TextTable(
                file,
                separator,
                data.get(0).number() - 1,
                new Columns(
                    schema,
                    IntStream.range(0, width)
                        .mapToObj(i -> new Column(headings.get(i), meanings.get(i), ""))
                        .toList())));
      }
    }
    return widest(candidates);
  }

  /** Warns that a table from {@link #bare} has been given these columns. */
  public void admitGuess(TextTable table) {
    file.account().format("table with no header");
    file.account()
        .guessed(
            "the columns are "
                + Account.some(table.columns().list().stream().map(Column::meaning).toList()),
            "add a header or set " + names.key() + " to be sure");
  }

  /** Returns the last line, passing over links whose value is left blank. */
  private Separator.Line lastFull(List<Separator.Line> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      Separator.Line line = lines.get(i);
      if (!schema.isBareLink(line)) {
        return line.width() == 3 && isData(line, line) ? line : lines.get(lines.size() - 1);
      }
    }
    return lines.get(lines.size() - 1);
  }

  /** A title of two words, unlike a link with no value, names no node of another line. */
  private boolean isLinkAmong(Separator.Line line, List<Separator.Line> lines) {
    return schema.isBareLink(line)
        && lines.stream()
            .anyMatch(
                other ->
                    other.width() == 3
                        && !Collections.disjoint(other.cells().subList(0, 2), line.cells()));
  }

  private boolean isData(Separator.Line line, Separator.Line last) {
    List<String> cells = line.cells();
    return line.width() == last.width()
        && IntStream.range(0, cells.size())
            .allMatch(
                i ->
                    Cells.isNumber(cells.get(i))
                        || (i < schema.keys().size()
                            ? !Cells.isNumber(last.cells().get(i))
                                && !cells.get(i).matches(".*[,;]")
                            : Cells.isMissing(cells.get(i))));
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
      headed(
              line ->
                  line.hasNumber()
                      ? List.of()
                      : line.cells().stream().map(cell -> new Column(cell, cell, "")).toList(),
              columns -> true)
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
