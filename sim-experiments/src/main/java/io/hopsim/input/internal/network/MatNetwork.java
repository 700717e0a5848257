package io.hopsim.input.internal.network;

import static java.util.stream.Collectors.joining;

import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.Cells;
import io.hopsim.input.internal.ColumnNames;
import io.hopsim.input.internal.InputFile;
import io.hopsim.input.internal.MatVariables;
import io.hopsim.input.internal.table.Column;
import io.hopsim.input.internal.table.Columns;
import io.hopsim.input.internal.table.Schema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sparse;

/**
 * A network in a MAT file: a square matrix of links, a matrix of positions, vectors for columns.
 */
final class MatNetwork implements NetworkFormat {
  private static final Pattern LINK_MATRIX = Pattern.compile("(?i)a|adj.*|delivery|pdr|prr");

  @Override
  public boolean recognises(InputFile file) {
    return file.matlab().isPresent();
  }

  @Override
  public ParsedNetwork read(InputFile file, NetworkReader request) {
    MatVariables variables = MatVariables.of(file);
    Optional<String> square = linkMatrix(file, variables, request);
    Map<String, List<String>> columns = nodeColumns(file, variables, request.nodeColumns(), square);
    int size =
        square
            .map(name -> variables.array(file, name).getNumRows())
            .orElseGet(() -> columns.values().stream().mapToInt(List::size).max().orElse(0));
    if (request.wantsLinks() ? square.isEmpty() : size == 0) {
      throw file.problem(
          "found no "
              + (request.wantsLinks() ? "square matrix of links" : "positions")
              + " among "
              + variables.listing()
              + "; name the variable, as in "
              + (request.wantsLinks()
                  ? ColumnNames.LINKS + "=adjacency=A"
                  : ColumnNames.NODES + "=position=P"));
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
    columns.forEach(
        (name, cells) -> {
          if (cells.size() != size) {
            throw file.problem(
                name
                    + " has "
                    + cells.size()
                    + " entries for "
                    + size
                    + " nodes; give each node one");
          }
        });
    if (Set.copyOf(ids).size() != size) {
      throw file.problem("the ids do not tell " + size + " nodes apart; give each node its own");
    }
    for (int node = 0; node < size; node++) {
      Map<String, String> attributes = builder.node(ids.get(node));
      for (Map.Entry<String, List<String>> column : columns.entrySet()) {
        attributes.put(column.getKey(), column.getValue().get(node));
      }
    }
    square.ifPresent(
        name -> {
          Optional<Column> meaning =
              Optional.ofNullable(request.linkColumns().meanings().get(name))
                  .map(written -> Schema.LINKS.named(written, request.linkColumns()));
          new LinkMatrix(file, ids, meaning)
              .addTo(builder, entries -> forEach(variables.array(file, name), entries));
          file.account().format("MAT file");
          file.account().used(name + " as links");
        });
    ParsedNetwork network =
        builder.build(ColumnNames.none(ColumnNames.NODES), ColumnNames.none(ColumnNames.LINKS));
    return square.isPresent() ? network : network.withoutLinks();
  }

  private static Optional<String> linkMatrix(
      InputFile file, MatVariables variables, NetworkReader request) {
    List<String> squares =
        variables.arrays().keySet().stream()
            .filter(
                name -> {
                  Matrix matrix = variables.array(file, name);
                  return matrix.getNumDimensions() == 2
                      && matrix.getNumRows() > 1
                      && matrix.getNumRows() == matrix.getNumCols()
                      && !Schema.NODES
                          .interpret(List.of(name), request.nodeColumns())
                          .get(0)
                          .isUsed();
                })
            .toList();
    List<String> likely =
        squares.stream()
            .filter(
                name ->
                    request.linkColumns().isEmpty()
                        ? squares.size() == 1 || LINK_MATRIX.matcher(name).matches()
                        : request.linkColumns().meanings().containsKey(name))
            .toList();
    if (likely.size() != 1 && request.wantsLinks() && !squares.isEmpty()) {
      throw file.problem(
          "cannot tell which of "
              + Account.some(squares)
              + " holds the links; name it, as in "
              + ColumnNames.LINKS
              + "=adjacency="
              + squares.get(0));
    }
    return likely.size() == 1 ? Optional.of(likely.get(0)) : Optional.empty();
  }

  /**
   * Returns the cells of the variables that describe nodes, under headings that say what they are.
   */
  private static Map<String, List<String>> nodeColumns(
      InputFile file, MatVariables variables, ColumnNames names, Optional<String> square) {
    List<String> headings =
        Stream.concat(variables.arrays().keySet().stream(), variables.names().keySet().stream())
            .filter(name -> !square.equals(Optional.of(name)))
            .toList();
    List<Column> list = Schema.NODES.interpret(headings, names);
    List<String> tall =
        variables.arrays().keySet().stream()
            .filter(name -> headings.contains(name) && isPositions(variables.array(file, name)))
            .toList();
    if (tall.size() == 1
        && names.isEmpty()
        && list.stream().noneMatch(column -> column.meaning().matches("position|x|latitude"))) {
      file.account().guessed(tall.get(0) + " holds the positions", "otherwise set " + names.key());
      list =
          Schema.NODES.interpret(
              headings, new ColumnNames(names.key(), Map.of(tall.get(0), "position")));
    }
    new Columns(Schema.NODES, list).explain(file, names);
    Map<String, List<String>> columns = new LinkedHashMap<>();
    for (Column column : list.stream().filter(Column::isUsed).toList()) {
      List<String> cells =
          variables.names().containsKey(column.heading())
              ? variables.names().get(column.heading())
              : cells(file, column, variables.array(file, column.heading()));
      columns.put(
          column.meaning() + (column.unit().isEmpty() ? "" : " (" + column.unit() + ")"), cells);
    }
    return columns;
  }

  private static boolean isPositions(Matrix matrix) {
    int axes = Math.min(matrix.getNumRows(), matrix.getNumCols());
    return matrix.getNumDimensions() == 2
        && (axes == 2 || axes == 3)
        && !(matrix instanceof Sparse);
  }

  private static List<String> cells(InputFile file, Column column, Matrix matrix) {
    if (column.meaning().equals("position")
        ? !isPositions(matrix)
        : Math.min(matrix.getNumRows(), matrix.getNumCols()) != 1) {
      throw file.problem(
          column.heading()
              + " has the wrong shape for "
              + column.meaning()
              + "; give it a row for each node");
    } else if (!column.meaning().equals("position")) {
      return IntStream.range(0, matrix.getNumElements())
          .mapToObj(i -> Cells.wholeId(Double.toString(matrix.getDouble(i))))
          .toList();
    }
    boolean byRow = matrix.getNumCols() <= 3;
    return IntStream.range(0, byRow ? matrix.getNumRows() : matrix.getNumCols())
        .mapToObj(
            node ->
                IntStream.range(0, byRow ? matrix.getNumCols() : matrix.getNumRows())
                    .mapToObj(
                        axis ->
                            Double.toString(
                                byRow
                                    ? matrix.getDouble(node, axis)
                                    : matrix.getDouble(axis, node)))
                    .collect(joining(",")))
        .toList();
  }

  private static void forEach(Matrix matrix, LinkMatrix.Entries entries) {
    if (matrix instanceof Sparse sparse) {
      sparse.forEach((row, column, real, imaginary) -> entries.accept(row, column, real));
    } else {
      int size = matrix.getNumRows();
      IntStream.range(0, size * size)
          .forEach(i -> entries.accept(i / size, i % size, matrix.getDouble(i / size, i % size)));
    }
  }
}
