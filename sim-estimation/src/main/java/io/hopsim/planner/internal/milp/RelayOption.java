package io.hopsim.planner.internal.milp;

import io.hopsim.planner.internal.routes.ScaledProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A broadcast that an optimal plan may contain: {@code sender} sends an estimate that it got after
 * {@code depth} hops.
 *
 * @param feeders the options, one hop earlier, that could have brought the estimate
 * @param informs the listeners that need not already have it
 */
record RelayOption(int sender, int depth, List<Integer> feeders, List<Integer> informs) {
  /** An option, and the nodes that have the estimate on every way to it. */
  private record Way(List<Integer> feeders, Set<Integer> informed) {}

  /**
   * Lists the options for one origin by depth; feeders are positions in this list. An option is
   * left out if its sender must have had the estimate sooner, or if it can tell nobody anything
   * new. On a tree that leaves the variables of (P2), and at two hops those of (P3).
   *
   * @param most a length beyond which the list may be cut short
   */
  static List<RelayOption> forOrigin(ScaledProblem instance, int origin, int most) {
    List<RelayOption> options = new ArrayList<>();
    Map<Integer, Way> layer = Map.of(origin, new Way(List.of(), Set.of(origin)));
    for (int depth = 0;
        depth < instance.maxHops && !layer.isEmpty() && options.size() <= most;
        depth++) {
      Map<Integer, Way> next = new TreeMap<>();
      for (Map.Entry<Integer, Way> entry : layer.entrySet()) {
        Set<Integer> informed = new HashSet<>(entry.getValue().informed());
        int[] listeners = instance.topology.successors(entry.getKey());
        List<Integer> informs = Arrays.stream(listeners).filter(informed::add).boxed().toList();
        if (instance.capacity[entry.getKey()] == 0 || informs.isEmpty()) {
          continue;
        }
        for (int listener : informs) {
          Way way =
              next.computeIfAbsent(
                  listener, key -> new Way(new ArrayList<>(), new HashSet<>(informed)));
          way.feeders().add(options.size());
          way.informed().retainAll(informed);
        }
        options.add(new RelayOption(entry.getKey(), depth, entry.getValue().feeders(), informs));
      }
      layer = next;
    }
    return options;
  }
}
