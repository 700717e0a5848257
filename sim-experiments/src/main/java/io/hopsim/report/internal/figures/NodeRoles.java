package io.hopsim.report.internal.figures;

import io.hopsim.results.Outcome;
import io.hopsim.results.Sheet;
import io.hopsim.results.Table;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How a case exchanges estimates. Folders from before design.csv tell some of it by their routes.
 */
public record NodeRoles(Outcome outcome) {
  /** Returns whether the nodes are known to relay sums along trees. */
  public boolean hasSums() {
    return !roots().isEmpty() || !routesOf("sum").isEmpty();
  }

  /** Returns the ids of the roots, as far as they are known. */
  public List<String> roots() {
    Set<String> roots = new LinkedHashSet<>();
    Table design = outcome.table(Sheet.DESIGN);
    for (int row = 0; row < design.rows(); row++) {
      roots.add(design.text("root", row));
    }
    for (int row : routesOf("total")) {
      roots.add(outcome.table(Sheet.ROUTES).text("origin", row));
    }
    roots.remove("");
    return List.copyOf(roots);
  }

  /** Returns how many roots have no other node in their tree, and so estimate on their own. */
  public long loners() {
    Table design = outcome.table(Sheet.DESIGN);
    Map<String, Integer> treeSizes = new HashMap<>();
    for (int row = 0; row < design.rows(); row++) {
      treeSizes.merge(design.text("root", row), 1, Integer::sum);
    }
    treeSizes.remove("");
    return treeSizes.values().stream().filter(size -> size == 1).count();
  }

  /** Returns the rows of routes.csv that carry a "sum" or a "total". */
  public List<Integer> routesOf(String cargo) {
    Table routes = outcome.table(Sheet.ROUTES);
    return IntStream.range(0, routes.rows())
        .filter(row -> routes.text("carries", row).equals(cargo))
        .boxed()
        .toList();
  }

  /**
   * Goes by the design where there is one, since a TSCH node that is silent still sends beacons.
   */
  public boolean isSilent(int node) {
    Table design = outcome.table(Sheet.DESIGN);
    if (design.rows() > 0) {
      return design.number("frames_per_round", node).orElse(1) == 0;
    }
    return outcome.table(Sheet.NODES).number("broadcasts_per_iteration", node).orElse(1) == 0;
  }

  /** Returns how many nodes are not silent. */
  public long senders() {
    return IntStream.range(0, outcome.table(Sheet.NODES).rows())
        .filter(node -> !isSilent(node))
        .count();
  }
}
