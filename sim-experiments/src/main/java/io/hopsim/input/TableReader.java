package io.hopsim.input;

import io.hopsim.core.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.slf4j.LoggerFactory;

/** Finds a table's separator, header and decimal mark, and returns its rows. */
final class TableReader {
  /** How many lines are examined to find the layout. */
  private static final int PREVIEW = 60;

  private static final List<String> EASILY_MISSPELT =
      List.of(
          "noise_variance",
          "regressor_variance_1",
          "step_size",
          "broadcast_cost",
          "budget",
          "max_hops",
          "max_consulted",
          "battery",
          "harvest",
          "delivery");

  private static final Pattern SCALED_UNIT =
      Pattern.compile("(?i)[(\\[]\\s*([mu\\u00b5\\u03bcnk][jwm]|m?ah|m?wh|cm|ft|dbm?)\\s*[)\\]]");

  /** Rows start after line {@code headerLine}. A column with no meaning has the name "". */
  private record Layout(
      Separator separator, long headerLine, List<String> headings, List<String> columns) {
    long recognised() {
      return columns.stream().filter(column -> !column.isEmpty()).count();
    }
  }

  private final String name;
  private final String text;
  private final Schema schema;

  TableReader(String name, String text, Schema schema) {
    this.name = name;
    this.text = text;
    this.schema = schema;
  }

  List<Row> rows() {
    Map<Separator, List<Separator.Line>> previews = new EnumMap<>(Separator.class);
    List<InputException> failures = new ArrayList<>();
    for (Separator separator : Separator.values()) {
      try {
        previews.put(separator, separator.split(name, text, PREVIEW));
      } catch (InputException e) {
        failures.add(e);
      }
    }
    Layout layout =
        withHeader(previews)
            .or(() -> withoutHeader(previews))
            .orElseThrow(() -> failures.isEmpty() ? unrecognised() : failures.get(0));
    checkHeadings(layout);
    List<Separator.Line> lines =
        layout.separator().split(name, text, Integer.MAX_VALUE).stream()
            .filter(line -> line.number() > layout.headerLine() && !isRemark(line, layout))
            .toList();
    if (lines.isEmpty()) {
      throw new InputException(name + ": the table has no rows; add some below the header");
    }
    Decimals decimals = decimals(layout, lines);
    List<Row> rows = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    for (Separator.Line line : lines) {
      int width = line.cells().size();
      if (width > layout.columns().size()
          || (layout.separator() == Separator.SPACES && width < layout.columns().size())) {
        problems.add(
            name
                + ":"
                + line.number()
                + ": "
                + width
                + " cells where the table has "
                + layout.columns().size()
                + " columns; fill each column once, and quote any cell that contains the separator,"
                + " such as a decimal comma");
      }
      Map<String, String> cells = new HashMap<>();
      for (int i = 0; i < Math.min(width, layout.columns().size()); i++) {
        cells.put(layout.columns().get(i), line.cells().get(i));
      }
      cells.remove("");
      rows.add(new Row(name + ":" + line.number(), Map.copyOf(cells), decimals));
    }
    InputException.throwIfAny(problems);
    return rows;
  }

  /** Tells comments, code fences and a row of units from rows of data. An id may start with #. */
  private boolean isRemark(Separator.Line line, Layout layout) {
    List<String> cells = line.cells();
    if (line.isComment()) {
      return cells.size() != layout.columns().size()
          || cells.get(0).matches("#+( .*|\\d+)?")
          || layout.separator() == Separator.SPACES;
    }
    int key = layout.columns().indexOf(schema.keys().get(0));
    boolean unnamed = key >= cells.size() || cells.get(key).matches("|-|\\(.*\\)|\\[.*]");
    return cells.get(0).startsWith("```")
        || (line.number() == layout.headerLine() + 1
            && unnamed
            && cells.stream().noneMatch(Decimals.UNKNOWN::isNumber));
  }

  /** The header is the line that names most columns, so a title that happens to name one is not. */
  private Optional<Layout> withHeader(Map<Separator, List<Separator.Line>> previews) {
    List<Layout> candidates = new ArrayList<>();
    previews.forEach(
        (separator, lines) -> {
          for (Separator.Line line : lines) {
            List<String> headings =
                line.cells()
                    .subList(
                        separator == Separator.SPACES && line.cells().get(0).equals("#") ? 1 : 0,
                        line.cells().size());
            Layout layout =
                new Layout(separator, line.number(), headings, schema.interpret(headings));
            boolean fits =
                lines.stream()
                    .filter(row -> row.number() > line.number() && !row.isComment())
                    .findFirst()
                    .map(
                        row ->
                            separator != Separator.SPACES || row.cells().size() == headings.size())
                    .orElse(true);
            if (fits
                && layout.columns().containsAll(schema.keys())
                && headings.stream().noneMatch(Decimals.UNKNOWN::isNumber)) {
              candidates.add(layout);
            }
          }
        });
    return candidates.stream().max(Comparator.comparingLong(Layout::recognised));
  }

  /** Takes the widest reading in which, below any titles, all lines are alike and hold numbers. */
  private Optional<Layout> withoutHeader(Map<Separator, List<Separator.Line>> previews) {
    List<Layout> candidates = new ArrayList<>();
    previews.forEach(
        (separator, all) -> {
          List<Separator.Line> lines = all.stream().filter(line -> !line.isComment()).toList();
          List<Separator.Line> data =
              lines.stream().dropWhile(line -> !isData(line, lines.get(lines.size() - 1))).toList();
          if (data.isEmpty()) {
            return;
          }
          int width = data.get(0).cells().size();
          // A "title" as wide as the rows is more likely a header that we do not understand.
          boolean titled =
              lines.subList(0, lines.size() - data.size()).stream()
                  .noneMatch(
                      line ->
                          line.cells().size() == width
                              || line.cells().stream().allMatch(Decimals.UNKNOWN::isNumber));
          boolean unsplit =
              width == 1
                  && data.stream().anyMatch(line -> line.cells().get(0).matches(".*[\\s,;|].*"));
          if (titled && !unsplit && !schema.layouts().apply(width).isEmpty()) {
            candidates.add(
                new Layout(
                    separator, data.get(0).number() - 1, List.of(), schema.layouts().apply(width)));
          }
        });
    return candidates.stream().max(Comparator.comparingLong(Layout::recognised));
  }

  private boolean isData(Separator.Line line, Separator.Line last) {
    List<String> cells = line.cells();
    return cells.size() == last.cells().size()
        && IntStream.range(0, cells.size())
            .allMatch(
                i ->
                    Decimals.UNKNOWN.isNumber(cells.get(i))
                        || (i < schema.keys().size()
                            ? !Decimals.UNKNOWN.isNumber(last.cells().get(i))
                                && !cells.get(i).matches(".*[,;]")
                            : Row.isMissing(cells.get(i))));
  }

  private void checkHeadings(Layout layout) {
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < layout.headings().size(); i++) {
      String column = layout.columns().get(i);
      String heading = layout.headings().get(i);
      if (!column.isEmpty() && !seen.add(column)) {
        throw new InputException(
            name
                + ":"
                + layout.headerLine()
                + ": two columns are called "
                + column
                + "; rename or remove one");
      }
      if (!column.isEmpty() && SCALED_UNIT.matcher(heading).find()) {
        LoggerFactory.getLogger(TableReader.class)
            .warn(
                "{}:{}: the unit of '{}' is not converted; its numbers count as they stand",
                name,
                layout.headerLine(),
                heading);
      }
      EASILY_MISSPELT.stream()
          .filter(
              known ->
                  column.isEmpty()
                      && schema.columns().matcher(known).matches()
                      && new LevenshteinDistance(2).apply(known, Schema.normalise(heading)) >= 0)
          .forEach(
              known ->
                  LoggerFactory.getLogger(TableReader.class)
                      .warn(
                          "{}:{}: the column '{}' is ignored; did you mean {}?",
                          name,
                          layout.headerLine(),
                          heading,
                          known));
    }
  }

  private Decimals decimals(Layout layout, List<Separator.Line> lines) {
    Set<Decimals> shown = EnumSet.noneOf(Decimals.class);
    for (Separator.Line line : lines.subList(0, Math.min(lines.size(), 2000))) {
      for (int i = 0; i < Math.min(line.cells().size(), layout.columns().size()); i++) {
        String column = layout.columns().get(i);
        shown.add(
            column.isEmpty() || schema.keys().contains(column)
                ? Decimals.UNKNOWN
                : Decimals.shownBy(line.cells().get(i)));
      }
    }
    return shown.contains(Decimals.COMMA)
        ? Decimals.COMMA
        : shown.contains(Decimals.POINT) ? Decimals.POINT : Decimals.UNKNOWN;
  }

  private InputException unrecognised() {
    return new InputException(
        text.isBlank()
            ? name + ": the file is empty; it needs rows such as " + schema.example()
            : name
                + ":1: cannot tell which column is which; start the table with a header such as "
                + schema.example());
  }
}
