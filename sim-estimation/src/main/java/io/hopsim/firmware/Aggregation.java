package io.hopsim.firmware;

import io.hopsim.core.InputException;
import io.hopsim.firmware.internal.ShortestPaths;
import io.hopsim.firmware.internal.ShortestPaths.Path;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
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
    int[] places = new int[size];
    for (int node = 0; node < size; node++) {
      int parent = parents[node];
      if (parent != Duty.NOBODY) {
        places[node] = children.get(parent).size();
        children.get(parent).add(node);
        boolean linkedBack = mode == RelayMode.SYNC || topology.isLinked(parent, node);
        if (!topology.isLinked(node, parent) || !linkedBack) {
          throw fault(topology, node, "is not linked to its parent");
        }
        if (roots[parent] != roots[node]
            || (parents[parent] == Duty.NOBODY && parent != roots[node])) {
          throw fault(topology, node, "has a parent that does not lead to its root");
        }
      }
      int at = node;
      while (parents[at] != Duty.NOBODY && stages[parents[at]] <= stages[at]) {
        stages[parents[at]] = stages[at] + 1;
        if (stages[at] >= size) {
          throw fault(topology, node, "has parents that go round in a circle");
        }
        at = parents[at];
      }
    }
    List<Duty> duties = new ArrayList<>();
    for (int node = 0; node < size; node++) {
      List<Integer> own = List.copyOf(children.get(node));
      boolean repeater = mode == RelayMode.SYNC && repeats.test(node);
      duties.add(
          new Duty(roots[node], parents[node], own, repeater, 1, stages[node], places[node]));
    }
    return new Aggregation(topology, mode, duties, totals(topology, mode, duties));
  }

  private static List<Route> totals(Topology topology, RelayMode mode, List<Duty> duties) {
    List<Route> totals = new ArrayList<>();
    BitSet reached = new BitSet();
    for (int root : IntStream.range(0, duties.size()).toArray()) {
      IntPredicate inTree = node -> duties.get(node).root() == root;
      if (inTree.test(root)) {
        Route total = surest(topology, root, inTree.and(node -> duties.get(node).repeats()));
        total.stops().stream().mapToInt(Route.Stop::node).filter(inTree).forEach(reached::set);
        totals.add(total);
      }
    }
    for (int node = 0; node < duties.size(); node++) {
      boolean needsTotal = mode == RelayMode.SYNC || duties.get(node).parent() == Duty.NOBODY;
      if (needsTotal && !reached.get(node)) {
        throw fault(topology, node, "never hears its root");
      }
    }
    return List.copyOf(totals);
  }

  /** A repeater's turn follows its surest way, not a short one over a link that seldom delivers. */
  private static Route surest(Topology topology, int root, IntPredicate repeats) {
    IntFunction<IntStream> listeners =
        node -> repeats.test(node) ? IntStream.of(topology.successors(node)) : IntStream.empty();
    ShortestPaths.Metric doubt =
        (path, next) -> path.length() + HOP - StrictMath.log(topology.delivery(path.node(), next));
    return new Route(
        ShortestPaths.from(root, listeners, doubt, Comparator.comparingInt(Path::node)).stream()
            .map(path -> new Route.Stop(path.node(), path.hops(), repeats.test(path.node())))
            .sorted(Comparator.comparingInt(Route.Stop::hops))
            .toList());
  }

  private static InputException fault(Topology topology, int node, String fault) {
    return new InputException(
        "node " + topology.id(node) + " " + fault + "; mend the tree, or plan it again");
  }

  /** Returns the same trees with other gains, which must be above 0. */
  public Aggregation withGains(IntToDoubleFunction gain) {
    double largest = IntStream.range(0, duties.size()).mapToDouble(gain).max().orElseThrow();
    List<Duty> weighted = new ArrayList<>();
    for (int node = 0; node < duties.size(); node++) {
      weighted.add(duty(node).withGain(gain.applyAsDouble(node) / largest));
    }
    return new Aggregation(topology, mode, weighted, totals);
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
    boolean passesBack = mode == RelayMode.ASYNC && !duty(node).children().isEmpty();
    return duty(node).parent() != Duty.NOBODY || passesBack ? 1 : 0;
  }

  /** Returns the frames that each node sends, in stages that have to follow one another. */
  public List<int[]> stages() {
    List<int[]> stages = new ArrayList<>();
    for (int node = 0; node < duties.size(); node++) {
      if (sums(node) > 0) {
        addFrame(stages, mode == RelayMode.SYNC ? duty(node).stage() : 0, node);
      }
    }
    for (Route total : totals) {
      for (Route.Stop stop : total.stops()) {
        if (stop.sends()) {
          addFrame(stages, duty(total.origin()).stage() + stop.hops(), stop.node());
        }
      }
    }
    return stages;
  }

  private void addFrame(List<int[]> stages, int stage, int node) {
    while (stages.size() <= stage) {
      stages.add(new int[duties.size()]);
    }
    stages.get(stage)[node]++;
  }

  /** Returns the tables that would do the same in async mode by relaying every estimate. */
  public Firmware asRelays() {
    Predicate<Link> onTree =
        link -> duty(link.from()).parent() == link.to() || duty(link.to()).parent() == link.from();
    return Firmware.flooding(topology.keeping(onTree), duties.size())
        .reweighted((node, source) -> duty(source.origin()).gain());
  }

  /** Returns the most marks in a frame: in async mode one for each child and one for the parent. */
  public int marks() {
    return mode == RelayMode.SYNC
        ? 0
        : 1 + duties.stream().mapToInt(duty -> duty.children().size()).max().orElseThrow();
  }
}
