package io.hopsim.input.internal.network;

import io.hopsim.core.InputException;
import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.MatVariables;
import io.hopsim.input.internal.graph.GraphBuilder;
import io.hopsim.input.internal.graph.ParsedNetwork;
import io.hopsim.input.internal.table.Column;
import io.hopsim.input.internal.table.Columns;
import io.hopsim.input.internal.table.Schema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sparse;

/**
 * A network in a MAT file: a square matrix of links, a matrix of positions, vectors for columns.
 */
final class MatNetwork {
  private static final Pattern LINK_MATRIX = Pattern.compile("(?i)a|adj.*|delivery|pdr|prr");

  private final InputFile file;
  private final MatVariables variables;
  private final ColumnNames nodeNames;
  private final ColumnNames linkNames;
  private final boolean wantsLinks;

  MatNetwork(InputFile file, ColumnNames nodeNames, ColumnNames linkNames, boolean wantsLinks) {
    this.file = file;
    this.nodeNames = nodeNames;
    this.linkNames = linkNames;
    this.wantsLinks = wantsLinks;
    variables = MatVariables.of(file);
  }

  ParsedNetwork read() {
    Optional<String> square = linkMatrix();
    Map<String, List<String>> columns = nodeColumns(square);
    int size =
        square.isPresent()
            ? variables.array(square.get()).getNumRows()
            : columns.values().stream().mapToInt(List::size).max().orElse(0);
    if (wantsLinks && square.isEmpty()) {
      throw missing("square matrix of links", ColumnNames.LINKS + "=adjacency=A");
    } else if (size == 0) {
      throw missing("positions", ColumnNames.NODES + "=position=P");
    }
    GraphBuilder builder = new GraphBuilder(file, "MAT file");
    List<String> ids =
        new ArrayList<>(columns.containsKey("id") ? columns.remove("id") : builder.number(size));
    for (int node = 0; node < ids.size(); node++) {
      if (ids.get(node).isEmpty()) {
        ids.set(node, Integer.toString(node + 1));
        file.account().guessed("a node with an empty label goes by its number", "label every node");
      }
    }
    for (String name : columns.keySet()) {
      int entries = columns.get(name).size();
      if (entries != size) {
        throw file.problem(
            name + " has " + entries + " entries for " + size + " nodes; give each node one");
      }
    }
    if (Set.copyOf(ids).size() != size) {
      throw file.problem("the ids do not tell " + size + " nodes apart; give each node its own");
    }
    for (int node = 0; node < size; node++) {
      Map<String, String> attributes = builder.node(ids.get(node));
      for (Map.Entry<String, List<String>> column : columns.entrySet()) {
        attributes.put(column.getKey(), column.getValue().get(node));
      }
    }
    if (square.isEmpty()) {
      return builder.withoutLinks().build();
    }
    Optional<String> meaning = Optional.ofNullable(linkNames.meanings().get(square.get()));
    new LinkMatrix(file, ids, meaning.map(Schema.LINKS::named))
        .addTo(builder, entries(variables.array(square.get())));
    file.account().format("MAT file");
    file.account().used(square.get() + " as links");
    return builder.build();
  }

  private InputException missing(String what, String example) {
    return file.problem(
        "found no "
            + what
            + " among "
            + variables.listing()
            + "; name the variable, as in "
            + example);
  }

  private Optional<String> linkMatrix() {
    List<String> squares = variables.arrays().keySet().stream().filter(this::couldLink).toList();
    List<String> likely = new ArrayList<>(squares);
    if (!linkNames.isEmpty()) {
      likely.retainAll(linkNames.meanings().keySet());
    } else if (squares.size() > 1) {
      likely.removeIf(name -> !LINK_MATRIX.matcher(name).matches());
    }
    if (likely.size() != 1 && wantsLinks && !squares.isEmpty()) {
      String example = ColumnNames.LINKS + "=adjacency=" + squares.get(0);
      throw file.problem(
          "cannot tell which of "
              + Account.some(squares)
              + " holds the links; name it, as in "
              + example);
    }
    return likely.size() == 1 ? Optional.of(likely.get(0)) : Optional.empty();
  }

  private boolean couldLink(String name) {
    Matrix matrix = variables.array(name);
    return matrix.getNumDimensions() == 2
        && matrix.getNumRows() > 1
        && matrix.getNumRows() == matrix.getNumCols()
        && !Schema.NODES.interpret(List.of(name), nodeNames).get(0).isUsed();
  }

  /** Returns the cells of the variables that describe nodes, by meaning and unit. */
  private Map<String, List<String>> nodeColumns(Optional<String> square) {
    List<String> arrays = new ArrayList<>(variables.arrays().keySet());
    square.ifPresent(arrays::remove);
    List<String> headings = new ArrayList<>(arrays);
    headings.addAll(variables.names().keySet());
    List<Column> list = Schema.NODES.interpret(headings, nodeNames);
    List<String> tall = arrays.stream().filter(name -> isPositions(variables.array(name))).toList();
    if (tall.size() == 1
        && nodeNames.isEmpty()
        && list.stream().noneMatch(column -> column.meaning().matches("position|x|latitude"))) {
      String key = nodeNames.key();
      file.account().guessed(tall.get(0) + " holds the positions", "otherwise set " + key);
      list =
          Schema.NODES.interpret(headings, new ColumnNames(key, Map.of(tall.get(0), "position")));
    }
    new Columns(Schema.NODES, list).explain(file, nodeNames);
    Map<String, List<String>> columns = new LinkedHashMap<>();
    for (Column column : list.stream().filter(Column::isUsed).toList()) {
      List<String> labels = variables.names().get(column.heading());
      String unit = column.unit().isEmpty() ? "" : " (" + column.unit() + ")";
      columns.put(column.meaning() + unit, labels != null ? labels : cells(column));
    }
    return columns;
  }

  private static boolean isPositions(Matrix matrix) {
    int axes = Math.min(matrix.getNumRows(), matrix.getNumCols());
    return matrix.getNumDimensions() == 2
        && (axes == 2 || axes == 3)
        && !(matrix instanceof Sparse);
  }

  private List<String> cells(Column column) {
    Matrix matrix = variables.array(column.heading());
    boolean isVector = Math.min(matrix.getNumRows(), matrix.getNumCols()) == 1;
    boolean isPosition = column.meaning().equals("position");
    if (isPosition && isPositions(matrix)) {
      return positions(matrix);
    }
    if (isPosition || !isVector) {
      throw file.problem(
          column.heading()
              + " has the wrong shape for "
              + column.meaning()
              + "; give it a row for each node");
    }
    return IntStream.range(0, matrix.getNumElements())
        .mapToObj(i -> Cells.wholeId(Double.toString(matrix.getDouble(i))))
        .toList();
  }

  private static List<String> positions(Matrix matrix) {
    boolean byRow = matrix.getNumCols() <= 3;
    int axes = byRow ? matrix.getNumCols() : matrix.getNumRows();
    List<String> positions = new ArrayList<>();
    for (int node = 0; node < matrix.getNumElements() / axes; node++) {
      StringJoiner position = new StringJoiner(",");
      for (int axis = 0; axis < axes; axis++) {
        double value = byRow ? matrix.getDouble(node, axis) : matrix.getDouble(axis, node);
        position.add(Double.toString(value));
      }
      positions.add(position.toString());
    }
    return positions;
  }

  private static Consumer<LinkMatrix.Entries> entries(Matrix matrix) {
    if (matrix instanceof Sparse sparse) {
      return to -> sparse.forEach((row, column, real, imaginary) -> to.accept(row, column, real));
    }
    return LinkMatrix.dense(matrix.getNumRows(), (row, column) -> matrix.getDouble(row, column));
  }
}
