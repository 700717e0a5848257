package io.hopsim.input.internal;

import io.hopsim.topology.Topology;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Finds nodes by the ids that other files give them. 7, 7.0 and 7.00e+00 are one node. */
public final class NodeIds {
  private final Map<String, Integer> indices = new HashMap<>();

  /** Indexes a network's ids. */
  public NodeIds(Topology topology) {
    for (int node = 0; node < topology.size(); node++) {
      indices.put(topology.id(node), node);
      indices.putIfAbsent(Cells.wholeId(topology.id(node)), node);
    }
  }

  public Optional<Integer> find(String id) {
    return Optional.ofNullable(indices.get(indices.containsKey(id) ? id : Cells.wholeId(id)));
  }
}
