package io.hopsim.firmware;

import io.hopsim.core.InputException;
import io.hopsim.firmware.internal.ShortestPaths;
import io.hopsim.firmware.internal.ShortestPaths.Path;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Trees along which nodes relay weighted sums in place of single estimates. In sync mode the sums
 * go up to a root, and its total comes back over a backbone. In async mode each node broadcasts one
 * sum in each round, and all of them move one hop. Immutable.
 */
public final class Aggregation {
  /** What a hop counts for, beside the log of a link's delivery. */
  private static final double HOP = 0.01;

  private final Topology topology;
  private final RelayMode mode;
  private final List<Duty> duties;
  private final List<Route> totals;

  private Aggregation(Topology topology, RelayMode mode, List<Duty> duties, List<Route> totals) {
    this.topology = topology;
    this.mode = mode;
    this.duties = duties;
    this.totals = totals;
  }

  /**
   * Lays out trees with equal gains, from each node's root and parent.
   *
   * @throws InputException if a sum or a total would not arrive
   */
  public static Aggregation of(
      Topology topology, RelayMode mode, int[] roots, int[] parents, IntPredicate repeats) {
    int size = topology.size();
    List<List<Integer>> children =
        Stream.<List<Integer>>generate(ArrayList::new).limit(size).toList();
    int[] stages = new int[size];
    for (int node = 0; node < size; node++) {
      int parent = parents[node];
      if (parent != Duty.NOBODY) {
        children.get(parent).add(node);
        require(
            topology.isLinked(node, parent)
                && (mode == RelayMode.SYNC || topology.isLinked(parent, node)),
            topology,
            node,
            "is not linked to its parent");
        require(
            roots[parent] == roots[node]
                && (parents[parent] != Duty.NOBODY || parent == roots[node]),
            topology,
            node,
            "has a parent that does not lead to its root");
      }
      for (int at = node;
          parents[at] != Duty.NOBODY && stages[parents[at]] <= stages[at];
          at = parents[at]) {
        stages[parents[at]] = stages[at] + 1;
        require(stages[at] < size, topology, node, "has parents that go round in a circle");
      }
    }
    List<Route> totals = totals(topology, mode, roots, parents, repeats);
    return new Aggregation(
        topology,
        mode,
        IntStream.range(0, size)
            .mapToObj(
                node ->
                    new Duty(
                        roots[node],
                        parents[node],
                        List.copyOf(children.get(node)),
                        mode == RelayMode.SYNC && repeats.test(node),
                        1,
                        stages[node],
                        parents[node] == Duty.NOBODY
                            ? 0
                            : Collections.binarySearch(children.get(parents[node]), node)))
            .toList(),
        totals);
  }

  private static List<Route> totals(
      Topology topology, RelayMode mode, int[] roots, int[] parents, IntPredicate repeats) {
    int size = topology.size();
    List<Route> totals =
        IntStream.range(0, size)
            .filter(node -> roots[node] == node)
            .mapToObj(
                root ->
                    surest(
                        topology,
                        root,
                        node ->
                            mode == RelayMode.SYNC && roots[node] == root && repeats.test(node)))
            .toList();
    BitSet reached = new BitSet();
    totals.forEach(
        route ->
            route.stops().stream()
                .filter(stop -> roots[stop.node()] == route.origin())
                .forEach(stop -> reached.set(stop.node())));
    IntStream.range(0, size)
        .forEach(
            node ->
                require(
                    reached.get(node) || (mode == RelayMode.ASYNC && parents[node] != Duty.NOBODY),
                    topology,
                    node,
                    "never hears its root"));
    return totals;
  }

  /** A repeater's turn follows its surest way, not a short one over a link that seldom delivers. */
  private static Route surest(Topology topology, int root, IntPredicate repeats) {
    List<Path> paths =
        ShortestPaths.from(
            root,
            node ->
                repeats.test(node) ? IntStream.of(topology.successors(node)) : IntStream.empty(),
            (path, next) ->
                path.length() + HOP - StrictMath.log(topology.delivery(path.node(), next)),
            Comparator.comparingInt(Path::node));
    return new Route(
        paths.stream()
            .map(path -> new Route.Stop(path.node(), path.hops(), repeats.test(path.node())))
            .sorted(Comparator.comparingInt(Route.Stop::hops))
            .toList());
  }

  private static void require(boolean holds, Topology topology, int node, String fault) {
    if (!holds) {
      throw new InputException(
          "node " + topology.id(node) + " " + fault + "; mend the tree, or plan it again");
    }
  }

  /** Returns the same trees with other gains, which must be above 0. */
  public Aggregation withGains(IntToDoubleFunction gain) {
    double largest = IntStream.range(0, duties.size()).mapToDouble(gain).max().orElseThrow();
    return new Aggregation(
        topology,
        mode,
        IntStream.range(0, duties.size())
            .mapToObj(
                node -> {
                  Duty duty = duties.get(node);
                  return new Duty(
                      duty.root(),
                      duty.parent(),
                      duty.children(),
                      duty.repeats(),
                      gain.applyAsDouble(node) / largest,
                      duty.stage(),
                      duty.place());
                })
            .toList(),
        totals);
  }

  public RelayMode mode() {
    return mode;
  }

  public Duty duty(int node) {
    return duties.get(node);
  }

  /** Returns the way that each root's total takes in sync mode. Other trees' nodes ignore it. */
  public List<Route> totals() {
    return totals;
  }

  /** Returns whether a node's estimate goes into its root's total. */
  public boolean contributes(int node) {
    return duty(node).parent() != Duty.NOBODY || duty(node).root() == node;
  }

  /** Returns how many sums a node sends in a round, apart from any total. */
  public int sums(int node) {
    return (mode == RelayMode.SYNC
            ? duty(node).parent() == Duty.NOBODY
            : duty(node).neighbours().isEmpty())
        ? 0
        : 1;
  }

  /** Returns the frames that each node sends, in stages that have to follow one another. */
  public List<int[]> stages() {
    List<int[]> stages = new ArrayList<>();
    BiConsumer<Integer, Integer> send =
        (node, stage) -> {
          while (stages.size() <= stage) {
            stages.add(new int[duties.size()]);
          }
          stages.get(stage)[node]++;
        };
    IntStream.range(0, duties.size())
        .filter(node -> sums(node) > 0)
        .forEach(node -> send.accept(node, mode == RelayMode.SYNC ? duty(node).stage() : 0));
    totals.forEach(
        route ->
            route.stops().stream()
                .filter(Route.Stop::sends)
                .forEach(
                    stop -> send.accept(stop.node(), duty(route.origin()).stage() + stop.hops())));
    return stages;
  }

  /** Returns the network with the links of the trees alone, both ways. */
  private Topology forest() {
    return topology.withLinks(
        topology.links().stream()
            .filter(
                link ->
                    duty(link.from()).parent() == link.to()
                        || duty(link.to()).parent() == link.from())
            .toList());
  }

  /** Returns the tables that would do the same in async mode by relaying every estimate. */
  public Firmware asRelays() {
    return Firmware.flooding(forest(), duties.size())
        .reweighted((node, source) -> duty(source.origin()).gain());
  }

  /** Returns the most marks in a frame: in async mode one for each child and one for the parent. */
  public int marks() {
    return mode == RelayMode.SYNC
        ? 0
        : 1 + duties.stream().mapToInt(duty -> duty.children().size()).max().orElseThrow();
  }
}
