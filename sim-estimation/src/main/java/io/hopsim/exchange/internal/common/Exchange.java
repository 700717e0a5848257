package io.hopsim.exchange.internal.common;

import io.hopsim.covariance.internal.Combining;
import io.hopsim.covariance.internal.Losses;
import io.hopsim.topology.Link;
import io.hopsim.topology.Topology;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * One way of exchanging estimates, under some firmware, as the rest of hopsim sees it: its frames,
 * its slots, its theory and its routes. What a node does is in the exchange's endpoint.
 */
public interface Exchange {
  /** Returns "relays" or "sums". */
  String name();

  /** Returns whether it is the exchange of the paper, to which the paper's bound applies. */
  boolean isThePapers();

  /** Returns the frames of a round, given the bytes of an estimate's message. */
  List<PlannedFrame> frames(WireFormat wire, int estimateBytes, Optional<Losses> losses);

  /**
   * Returns the most frames that each node may send, in stages that have to follow one another.
   *
   * @param affordable the frames of a round that a node's budget pays for
   * @param chosenRelays whether nodes choose what to relay, within their tables
   */
  List<int[]> stages(IntUnaryOperator affordable, boolean chosenRelays);

  /** Returns whether stages get equal shares of a round, since nodes may wait for them to end. */
  boolean hasTimedStages();

  /** Returns the share of a round without slots that is left for passing on what is relayed. */
  default double relayingShare() {
    return 1;
  }

  /** Returns the slots that selective radios wake for. */
  Set<Hearing> audience(Topology topology);

  /** Returns what keeps the theory from covering it on ideal or on lossy links. */
  Optional<String> beyondTheory(boolean lossy);

  /** Returns whether its theory is exact even where frames are lost. */
  boolean isExactUnderLoss();

  /** Returns its part in the theory. */
  Combining combining(Optional<Losses> losses);

  /** Returns the ways by which nodes get what they combine. */
  List<Way> ways(Topology topology);

  /** Returns each origin's share of a node's combination, when no frame is lost. */
  double[] shares(int node);

  /** Returns what a link carries in a round. */
  Load load(Link link);

  /** Returns a node's part as text, numbers and flags by name, for graph files. */
  Map<String, Object> describe(int node, IntFunction<String> ids, boolean withWeights);

  /** Returns the same for a link. */
  Map<String, Object> describe(Link link, IntFunction<String> ids);

  /** Returns anything about its layout that a reader of the results should know. */
  default Optional<String> remark(Topology topology) {
    return Optional.empty();
  }
}
