package io.hopsim.input.internal.samples;

import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.FileRow;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.NodeIds;
import io.hopsim.input.internal.UnreadFormats;
import io.hopsim.input.internal.table.Column;
import io.hopsim.input.internal.table.Columns;
import io.hopsim.input.internal.table.Schema;
import io.hopsim.input.internal.table.TableFinder;
import io.hopsim.input.internal.table.TextTable;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Readings in delimited text: a row for each reading, or a column for each node. */
final class SampleTable {
  private final InputFile file;
  private final SampleReader request;
  private final Topology topology;
  private final NodeIds ids;

  SampleTable(InputFile file, SampleReader request, Topology topology) {
    this.file = file;
    this.request = request;
    this.topology = topology;
    ids = new NodeIds(topology);
  }

  Readings read() {
    UnreadFormats.refuseText(file);
    TableFinder finder = new TableFinder(file, Schema.SAMPLES, request.columns());
    boolean lacksNode =
        request.columns().places() > 0 && !Schema.SAMPLES.isNamed("node", request.columns());
    Optional<TextTable> byRow =
        lacksNode ? Optional.empty() : finder.described(columns -> columns.has("node"));
    TextTable table =
        byRow
            .or(() -> finder.underHeader(this::nodeHeadings))
            .or(() -> finder.described(columns -> columns.has("d")))
            .orElseGet(() -> bare(finder));
    boolean wide = !table.columns().places("(?s)" + Schema.READING + ".*").isEmpty();
    if (!wide && !table.columns().has("node") && topology.size() > 1) {
      throw file.problem(
          "the node column is missing, so nothing says whose readings these are; add one, name it"
              + " in "
              + ColumnNames.SAMPLES
              + ", or give each node a column under its id");
    }
    if (table.columns().has("iteration")) {
      table = table.skipping("date", "time");
    } else {
      table = TimeColumns.withParts(table);
      table = wide ? TimeColumns.orFirst(table) : table;
    }
    table.columns().explain(file, request.columns());
    boolean timed = TimeColumns.has(table.columns().list());
    // Without data.interval the usual gap is an iteration, whatever its unit.
    String example = ColumnNames.SAMPLES + "=time (ms)=HEADING,";
    Optional<String> unitAdvice = request.interval().map(any -> "give the unit, as in " + example);
    ToDoubleFunction<FileRow> when =
        timed ? new Clock(file, table, unitAdvice)::seconds : SampleTable::iteration;
    return wide ? byColumn(table, timed, when) : byRow(table, timed, when);
  }

  /** Returns the columns of a table with no header: one for each node, or else a reading a row. */
  private @Nullable List<String> layout(int width) {
    List<String> meanings = new ArrayList<>();
    if (request.lags() > 0 && (width == topology.size() || width == topology.size() + 1)) {
      if (width > topology.size()) {
        meanings.add("time");
      }
      meanings.addAll(readingColumns());
      return meanings;
    }
    meanings.addAll(List.of("node", "iteration"));
    meanings.addAll(values(width - 3));
    int leastWidth = request.lags() > 0 ? 3 : 4;
    return width < leastWidth ? null : meanings;
  }

  private List<String> readingColumns() {
    return IntStream.range(0, topology.size()).mapToObj(this::readingColumn).toList();
  }

  private String readingColumn(int node) {
    return Schema.READING + topology.id(node);
  }

  private TextTable bare(TableFinder finder) {
    TextTable table = finder.bare(this::layout).orElseThrow(finder::unrecognised);
    if (table.columns().list().size() == 3
        && table.firstCells(0).stream().allMatch(id -> ids.find(id).isPresent())) {
      table = table.with(0, "node").with(1, "iteration").with(2, "d");
    }
    finder.admitGuess(table);
    if (!table.columns().has("node") && opensWithIds(table)) {
      file.account()
          .guessed(
              "the first row holds ids, and the columns are the nodes in the network's order",
              "head each column with its node's id to be sure");
      return table.withoutFirstRow();
    }
    return table;
  }

  /**
   * Ids are distinct whole numbers that have no time, count from 0, or are nothing like the
   * readings below.
   */
  private boolean opensWithIds(TextTable table) {
    Set<Double> firsts = new HashSet<>();
    DoubleSummaryStatistics below = new DoubleSummaryStatistics();
    boolean counts = topology.size() > 1;
    int first = table.columns().has("time") ? 1 : 0;
    if (first == 1 && !table.firstCells(0).get(0).isEmpty()) {
      return false;
    }
    for (int place = 0; place < topology.size(); place++) {
      List<String> cells = table.firstCells(first + place);
      if (cells.isEmpty()
          || !cells.get(0).matches("\\d+")
          || !firsts.add(Cells.value(cells.get(0)))) {
        return false;
      }
      counts &= Cells.value(cells.get(0)) == place;
      cells.stream().skip(1).mapToDouble(Cells::value).filter(Double::isFinite).forEach(below);
    }
    double width = below.getMax() - below.getMin();
    return first == 1
        || counts
        || (topology.size() > 1
            && firsts.stream()
                .allMatch(id -> id < below.getMin() - width || id > below.getMax() + width));
  }

  /** Reads a line as a header of node ids, if most of its cells are. */
  private List<Column> nodeHeadings(List<String> headings) {
    List<Integer> nodes = headings.stream().flatMap(heading -> ids.find(heading).stream()).toList();
    boolean numeric = headings.stream().allMatch(Cells::isNumber);
    if (nodes.size() < Math.max(1, Math.min(topology.size(), headings.size() - 1) / 2.0)
        || Set.copyOf(nodes).size() < nodes.size()
        || (numeric
            && (request.lags() == 0 || nodes.size() < Math.max(headings.size(), topology.size())))
        || (!numeric
            && headings.stream()
                .anyMatch(heading -> Cells.isFraction(heading) && ids.find(heading).isEmpty()))) {
      return List.of();
    }
    List<Column> columns = new ArrayList<>();
    for (Column column : Schema.SAMPLES.interpret(headings, request.columns())) {
      Optional<Integer> node = ids.find(column.heading());
      boolean isKept = node.isEmpty() && column.meaning().matches("iteration|date|time|-");
      String meaning = node.map(this::readingColumn).orElse("");
      columns.add(isKept ? column : new Column(column.heading(), meaning, ""));
    }
    return columns;
  }

  private Readings byColumn(TextTable table, boolean timed, ToDoubleFunction<FileRow> when) {
    file.account().format("table with a column for each node");
    boolean counted = !timed && !table.columns().has("iteration");
    if (counted) {
      file.account().assumed("each row is an iteration");
    }
    Readings readings = new Readings(topology.size(), 1, timed);
    List<String> columns = readingColumns();
    int[] present =
        IntStream.range(0, topology.size())
            .filter(node -> table.columns().has(columns.get(node)))
            .toArray();
    Iterator<Integer> rows = IntStream.iterate(0, row -> row + 1).iterator();
    table.forEach(
        row -> {
          double moment = counted ? rows.next() : when.applyAsDouble(row);
          for (int node : present) {
            double value = row.number(columns.get(node)).orElse(Double.NaN);
            readings.add(node, moment, new double[] {value});
          }
        });
    return readings;
  }

  private Readings byRow(TextTable table, boolean timed, ToDoubleFunction<FileRow> when) {
    Columns columns = table.columns();
    List<String> values = values(columns.places("u_.*").size());
    if (!values.stream().allMatch(columns::has) || !(timed || columns.has("iteration"))) {
      throw file.problem(
          "samples need the columns node, iteration or time, "
              + String.join(", ", values)
              + "; add those that are missing, or name them in "
              + ColumnNames.SAMPLES);
    }
    // A raw log has stray and repeated rows. A table that was made for hopsim should not.
    boolean isLog = timed || request.lags() > 0 || !request.columns().isEmpty();
    Readings readings = new Readings(topology.size(), values.size(), timed);
    Set<String> strangers = new TreeSet<>();
    Set<List<Number>> seen = new HashSet<>();
    Consumer<FileRow> reading =
        row -> {
          String id = row.text("node");
          Optional<Integer> node = columns.has("node") ? ids.find(id) : Optional.of(0);
          if (node.isEmpty() && isLog) {
            strangers.add(id);
            return;
          } else if (node.isEmpty()) {
            throw row.problem(
                "node '" + id + "' is not in the network; add it there or remove the row");
          }
          double moment = when.applyAsDouble(row);
          double[] sample =
              values.stream().mapToDouble(name -> row.number(name).orElse(Double.NaN)).toArray();
          if (!isLog
              && Arrays.stream(sample).allMatch(Double::isFinite)
              && !seen.add(List.of(node.get(), moment))) {
            throw row.problem(
                "node " + id + " has two samples in iteration " + (long) moment + "; keep one");
          }
          readings.add(node.get(), moment, sample);
        };
    if (isLog) {
      table.forEachLogged(reading);
    } else {
      table.forEach(reading);
    }
    if (!strangers.isEmpty()) {
      file.account()
          .dropped("the readings of " + Account.some(strangers), "the network has no such node");
    }
    return readings;
  }

  private static List<String> values(int regressors) {
    return Stream.concat(
            Stream.of("d"), IntStream.rangeClosed(1, regressors).mapToObj(m -> "u_" + m))
        .toList();
  }

  private static double iteration(FileRow row) {
    return row.number(
            "iteration",
            value -> value >= 0 && value < 1e15 && value == Math.rint(value),
            "a whole number, not negative")
        .orElseThrow(() -> row.problem("the iteration is missing; fill it in"));
  }
}
