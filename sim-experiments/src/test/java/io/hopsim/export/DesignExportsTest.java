package io.hopsim.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.study.Study;
import io.hopsim.testing.Faults;
import io.hopsim.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The exports hold the design that ran, as other tools read them. */
class DesignExportsTest {
  /** Checks the graphs and the MAT file against what the radios and the data model did. */
  private static final String CHECK =
      """
      import networkx as nx, numpy as np, scipy.io
      for name in ['sync', 'async', 'relays', 'adaptive', 'adaptive-sums']:
          g = nx.read_graphml(f'out/exports/{name}.graphml')
          m = scipy.io.loadmat(f'out/exports/{name}.mat', simplify_cells=True)
          ids = list(m['nodes']['node'])
          each = lambda field, fallback=None: [g.nodes[n].get(field, fallback) for n in ids]
          sent = m['nodes']['broadcasts_per_iteration']
          assert np.allclose(each('frames'), 2 * sent) and set(each('every')) == {m['every']} == {2}
          assert np.allclose(each('step_size'), m['summary']['step_size'])
          assert list(m['step_size']) == each('step_size')
          if name.startswith('adaptive'):
              assert 'W' not in m and not any(each('weights') + each('gain')), name
          elif name == 'relays':
              for row, n in zip(m['W'], ids):
                  assert [float(w) for w in g.nodes[n]['weights'].split(', ')] == list(row[row > 0])
          else:
              trust = 1 / m['nodes']['composite_variance']
              assert np.allclose(m['W'], np.tile(trust / trust.sum(), (8, 1)))
              assert each('broadcast') == list(sent > 0)
              tree = nx.DiGraph((b, a) for a, b, up in g.edges(data='tree') if up)
              assert nx.is_arborescence(tree) and len(tree) == 8
              assert each('parent') == [ids[int(p) - 1] if p else None for p in m['parent']]
              assert set(tree.edges) == {(p, n) for p, n in zip(each('parent'), ids) if p}
              sums = sum(what == 'sum' for a, b, what in g.edges(data='carries'))
              assert sums == (7 if name == 'sync' else 14)
      """;

  @TempDir static Path folder;
  private static Results results;

  @BeforeAll
  static void run() {
    results =
        Study.of(
                Faults.scenario(
                    "sums-in-exports",
                    "output.export=dot, graphml, mat, c",
                    "run.trials=2",
                    "run.iterations=200",
                    "relay.every=2",
                    "variants=sync, async, relays, adaptive, adaptive-sums",
                    "variant.async.relay.mode=async",
                    "variant.relays.algorithm=atc",
                    "variant.adaptive.algorithm=catc",
                    "variant.adaptive-sums.weights.rule=adaptive-balancing",
                    "compare.at=equal-msd"))
            .in(folder.resolve("out"))
            .run();
  }

  @Test
  void networkxAndScipyFindTheSendersStepsRoundsAndTrees() throws Exception {
    assumeTrue(
        Shell.tool(folder, "/usr/bin/python3", "-c", "import networkx, scipy").exit() == 0,
        "NetworkX or SciPy is not installed");
    Shell.tool(folder, "/usr/bin/python3", "-c", CHECK).succeeded();
  }

  @Test
  void graphvizDrawsTheSendersAndTheTree() throws Exception {
    List<String> drawn =
        Shell.tool(folder, "dot", "-Tplain", "out/exports/sync.dot")
            .succeeded()
            .out()
            .lines()
            .toList();

    assertThat(drawn).filteredOn(line -> line.contains(" bold ")).hasSize(7);
    assertThat(drawn).filteredOn(line -> line.contains(" filled ")).hasSize(8);
  }

  @ParameterizedTest
  @CsvSource({"sync, 7, true", "relays, 0, true", "adaptive, 0, false", "adaptive-sums, 7, false"})
  void theHeaderHasTheTunedStepTheRoundsAndTheTree(String name, int children, boolean weighed)
      throws Exception {
    Shell.write(
        folder.resolve("main.c"),
        """
        #include <stdio.h>
        #include "out/exports/NAME.h"
        int main(void) {
          int children = 0;
          float weight = hopsim_table(1)->sources[0].weight;
        #if HOPSIM_SUMS
          weight += hopsim_duty_of(1)->gain;
          for (int a = 1; a <= HOPSIM_NODE_COUNT; a++) children += hopsim_duty_of(a)->parent != 0;
        #endif
          printf("%g;%d %d %d", hopsim_table(8)->step_size, HOPSIM_EVERY, children, weight > 0);
          return 0;
        }
        """
            .replace("NAME", name));
    Shell.tool(folder, "gcc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-pedantic", "main.c")
        .succeeded();
    List<String> printed = List.of(Shell.tool(folder, folder.resolve("a.out")).out().split(";"));

    assertThat(Double.parseDouble(printed.get(0)))
        .isCloseTo(results.outcome(name).number("step_size").orElseThrow(), withinPercentage(1e-3));
    assertThat(printed.get(1)).isEqualTo("2 " + children + (weighed ? " 1" : " 0"));
  }

  @Test
  void adaptiveRunsListNoWeights() {
    Outcome adaptive = results.outcome("adaptive");

    assertThat(adaptive.table(Sheet.ROUTES).rows()).isPositive();
    assertThat(adaptive.table(Sheet.ROUTES).numbers("weight")).isEmpty();
    for (String name : List.of("adaptive", "adaptive-sums")) {
      assertThat(results.folder().resolve("firmware/" + name + ".json"))
          .content()
          .contains("adaptive-balancing")
          .doesNotContain("\"weights\"", "\"gain\"");
    }
  }
}
