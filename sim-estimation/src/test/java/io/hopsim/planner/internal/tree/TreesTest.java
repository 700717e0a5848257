package io.hopsim.planner.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hopsim.firmware.Aggregation;
import io.hopsim.firmware.Budget;
import io.hopsim.firmware.Duty;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.planner.internal.tree.BackboneSearch.Backbone;
import io.hopsim.topology.Layouts;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The searches for trees, on connected random layouts with uneven costs and deliveries. */
class TreesTest {
  private static final int SIZE = 10;
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  private static Topology layout(int seed) {
    Random random = new Random(seed);
    Topology layout = Layouts.random(SIZE, seed, OptionalDouble.empty());
    Topology joined =
        layout.withLinks(
            Stream.concat(layout.links().stream(), Layouts.line(SIZE).links().stream()).toList());
    return joined.withLinks(
        joined.links().stream()
            .map(
                link ->
                    new Link(link.from(), link.to(), OptionalDouble.of(random.nextDouble(0.5, 1))))
            .toList());
  }

  private static Budget budget(int seed, double local) {
    return new Budget(
        new Random(seed).doubles(SIZE, 1, 2).boxed().toList(),
        Collections.nCopies(SIZE, local),
        UNLIMITED);
  }

  private static TreePlanner planner(int seed, RelayMode mode) {
    return new TreePlanner(layout(seed), budget(seed, UNLIMITED), mode, TreePlanner.ANY_LINK);
  }

  private static List<Integer> wayUp(Aggregation trees, int node) {
    return Stream.iterate(node, at -> at != Duty.NOBODY, at -> trees.duty(at).parent()).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void eachRootGetsTheCheapestBackboneOfAllSetsOfRepeaters(int seed) {
    Topology topology = layout(seed);
    Budget budget = budget(seed, UNLIMITED);
    BitSet all = new BitSet();
    all.set(0, SIZE);
    List<Backbone> backbones = new BackboneSearch(topology, budget, 1).serve(all);
    assertThat(backbones).hasSize(SIZE);
    for (Backbone backbone : backbones) {
      double least = UNLIMITED;
      for (long set = 0; set < 1 << SIZE; set++) {
        BitSet repeaters = BitSet.valueOf(new long[] {set});
        if (topology.flood(backbone.root(), SIZE, repeaters::get).size() == SIZE) {
          least = Math.min(least, repeaters.stream().mapToDouble(budget.costs()::get).sum());
        }
      }
      assertThat(topology.flood(backbone.root(), SIZE, backbone.repeaters()::get)).hasSize(SIZE);
      assertThat(backbone.energy()).isCloseTo(least, within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void noNodeSendsMoreThanItsBudgetPaysFor(int seed) {
    Topology topology = layout(seed);
    for (double local : new double[] {1.5, 3}) {
      Budget budget = budget(seed, local);
      for (RelayMode mode : RelayMode.values()) {
        Aggregation trees = new TreePlanner(topology, budget, mode, 0.9).whole();
        assertThat(budget.breaches(Firmware.flooding(topology, 0).withAggregation(trees), topology))
            .isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void everySumTakesItsSurestWayToTheRoot(int seed) {
    Topology topology = layout(seed);
    Aggregation trees = planner(seed, RelayMode.SYNC).whole();
    Function<Link, Double> length = link -> 1e-3 - Math.log(link.delivery().orElseThrow());
    ShortestPathAlgorithm<Integer, Link> library =
        new DijkstraShortestPath<>(new AsWeightedGraph<>(topology.graph(), length, false, false));
    for (int node = 0; node < SIZE; node++) {
      assertThat(wayUp(trees, node))
          .isEqualTo(library.getPath(node, trees.duty(0).root()).getVertexList());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void onlyWantedNodesAndThoseOnTheirWayContribute(int seed) {
    Aggregation trees = planner(seed, RelayMode.SYNC).withContributors(Set.of(0, 7));
    Set<Integer> needed = new HashSet<>(wayUp(trees, 0));
    needed.addAll(wayUp(trees, 7));
    assertThat(IntStream.range(0, SIZE).filter(trees::contributes)).hasSameElementsAs(needed);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 9, 21})
  void anAsyncTreeOnALineIsRootedInTheMiddle(int size) {
    Budget budget =
        new Budget(Collections.nCopies(size, 1.0), Collections.nCopies(size, 1.0), UNLIMITED);
    Aggregation trees =
        new TreePlanner(Layouts.line(size), budget, RelayMode.ASYNC, TreePlanner.ANY_LINK).whole();
    assertThat(trees.duty(0).root()).isEqualTo(size / 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void reshapingKeepsTheContributorsAndEndsWhereNoOtherParentHelps(int seed) {
    Topology lossy = layout(seed);
    Topology topology =
        lossy.withLinks(
            lossy.links().stream().map(link -> new Link(link.from(), link.to())).toList());
    ToDoubleFunction<Aggregation> crowding =
        trees ->
            IntStream.range(0, SIZE)
                .mapToDouble(node -> Math.pow(trees.duty(node).children().size(), 2))
                .sum();
    Aggregation start =
        new TreePlanner(topology, budget(seed, UNLIMITED), RelayMode.SYNC, TreePlanner.ANY_LINK)
            .whole();
    assertThat(TreeSearch.improve(topology, start, crowding, () -> false)).isSameAs(start);
    Aggregation trees = TreeSearch.improve(topology, start, crowding, () -> true);
    assertThat(crowding.applyAsDouble(trees)).isLessThan(crowding.applyAsDouble(start));
    assertThat(IntStream.range(0, SIZE)).allMatch(trees::contributes);
    for (Link link : topology.links()) {
      // Moving a child lowers the sum of squares just if its parent has two more than the other.
      if (!wayUp(trees, link.to()).contains(link.from())) {
        int siblings = trees.duty(trees.duty(link.from()).parent()).children().size();
        assertThat(siblings - trees.duty(link.to()).children().size()).isLessThan(2);
      }
    }
  }
}
