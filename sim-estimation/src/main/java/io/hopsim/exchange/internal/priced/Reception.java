package io.hopsim.exchange.internal.priced;

import io.hopsim.agent.Message;
import io.hopsim.firmware.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;

/** Which origins a node has lately received, and from whom. */
final class Reception {
  private static final class Origin {
    double precision;

    /** By sender, the last round. */
    final Map<Integer, Integer> heard = new HashMap<>();
  }

  private final SortedMap<Integer, Origin> origins = new TreeMap<>();

  /** Takes the node's table, which lists all that it may consult. */
  Reception(List<Source> table) {
    for (Source source : table) {
      if (source.hops() > 0 && source.weight() > 0) {
        origins.put(source.origin(), new Origin());
      }
    }
  }

  void note(Message estimate, int from, int round) {
    Origin origin = origins.get(estimate.origin());
    if (origin != null) {
      origin.precision = estimate.precision()[0];
      origin.heard.put(from, round);
    }
  }

  /**
   * Returns the origins heard since a round, each with whether several senders brought it.
   *
   * @param isPartTime tells, of a sender and an origin, that its frames cannot be relied on
   */
  SortedMap<Integer, Boolean> since(int round, BiPredicate<Integer, Integer> isPartTime) {
    SortedMap<Integer, Boolean> received = new TreeMap<>();
    origins.forEach(
        (node, origin) -> {
          for (Map.Entry<Integer, Integer> sender : origin.heard.entrySet()) {
            if (sender.getValue() >= round && !isPartTime.test(sender.getKey(), node)) {
              boolean isSecondSender = received.containsKey(node);
              received.put(node, isSecondSender);
            }
          }
        });
    return received;
  }

  double precision(int origin) {
    return Objects.requireNonNull(origins.get(origin)).precision;
  }
}
