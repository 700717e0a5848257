package io.hopsim.input.internal.samples;

import io.hopsim.input.Row;
import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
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
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
    boolean namesNode =
        request.columns().meanings().values().stream()
            .anyMatch(
                name -> Schema.SAMPLES.named(name, request.columns()).meaning().equals("node"));
    TextTable table =
        (request.columns().places() > 0 && !namesNode
                ? Optional.<TextTable>empty()
                : finder.described(columns -> columns.has("node")))
            .or(() -> finder.underHeader(this::nodeHeadings))
            .or(() -> finder.described(columns -> columns.has("d")))
            .orElseGet(() -> bare(finder));
    boolean wide =
        table.columns().list().stream()
            .anyMatch(column -> column.meaning().startsWith(Schema.READING));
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
    Optional<String> unitAdvice =
        request
            .interval()
            .map(any -> "give the unit, as in " + ColumnNames.SAMPLES + "=time (ms)=HEADING,");
    ToDoubleFunction<Row> when =
        timed ? new Clock(file, table, unitAdvice)::seconds : SampleTable::iteration;
    return wide ? byColumn(table, timed, when) : byRow(table, timed, when);
  }

  private TextTable bare(TableFinder finder) {
    TextTable table =
        finder
            .bare(
                width ->
                    request.lags() > 0 && (width == topology.size() || width == topology.size() + 1)
                        ? IntStream.range(topology.size() - width, topology.size())
                            .mapToObj(
                                node -> node < 0 ? "time" : Schema.READING + topology.id(node))
                            .toList()
                        : width < (request.lags() > 0 ? 3 : 4)
                            ? List.of()
                            : Stream.concat(
                                    Stream.of("node", "iteration"), values(width - 3).stream())
                                .toList())
            .orElseThrow(finder::unrecognised);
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
    List<Column> columns = new ArrayList<>(Schema.SAMPLES.interpret(headings, request.columns()));
    columns.replaceAll(
        column ->
            ids.find(column.heading())
                .map(node -> new Column(column.heading(), Schema.READING + topology.id(node), ""))
                .orElse(
                    column.meaning().matches("iteration|date|time|-")
                        ? column
                        : new Column(column.heading(), "", "")));
    return columns;
  }

  private Readings byColumn(TextTable table, boolean timed, ToDoubleFunction<Row> when) {
    file.account().format("table with a column for each node");
    boolean counted = !timed && !table.columns().has("iteration");
    if (counted) {
      file.account().assumed("each row is an iteration");
    }
    Readings readings = new Readings(topology.size(), 1, timed);
    List<String> columns =
        IntStream.range(0, topology.size())
            .mapToObj(node -> Schema.READING + topology.id(node))
            .toList();
    int[] present =
        IntStream.range(0, topology.size())
            .filter(node -> table.columns().has(columns.get(node)))
            .toArray();
    Iterator<Integer> rows = IntStream.iterate(0, row -> row + 1).iterator();
    table.forEach(
        false,
        row -> {
          double moment = counted ? rows.next() : when.applyAsDouble(row);
          Arrays.stream(present)
              .forEach(
                  node ->
                      readings.add(
                          node,
                          moment,
                          new double[] {row.number(columns.get(node)).orElse(Double.NaN)}));
        });
    return readings;
  }

  private Readings byRow(TextTable table, boolean timed, ToDoubleFunction<Row> when) {
    Columns columns = table.columns();
    List<String> values =
        values(
            (int)
                columns.list().stream()
                    .filter(column -> column.meaning().startsWith("u_"))
                    .count());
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
    table.forEach(
        isLog,
        row -> {
          Optional<Integer> node =
              columns.has("node") ? ids.find(row.text("node")) : Optional.of(0);
          if (node.isEmpty() && isLog) {
            strangers.add(row.text("node"));
            return;
          }
          int index =
              node.orElseThrow(
                  () ->
                      row.problem(
                          "node '"
                              + row.text("node")
                              + "' is not in the network; add it there or remove the row"));
          double moment = when.applyAsDouble(row);
          double[] sample =
              values.stream()
                  .mapToDouble(column -> row.number(column).orElse(Double.NaN))
                  .toArray();
          if (!isLog
              && Arrays.stream(sample).allMatch(Double::isFinite)
              && !seen.add(List.of(index, moment))) {
            throw row.problem(
                "node "
                    + row.text("node")
                    + " has two samples in iteration "
                    + (long) moment
                    + "; keep one");
          }
          readings.add(index, moment, sample);
        });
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

  private static double iteration(Row row) {
    return row.number(
            "iteration",
            value -> value >= 0 && value < 1e15 && value == Math.rint(value),
            "a whole number, not negative")
        .orElseThrow(() -> row.problem("the iteration is missing; fill it in"));
  }
}
