package io.hopsim.exchange.internal.priced;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a node knows of one neighbour, from its frames and its latest report. */
final class Neighbour {
  final int node;
  private final Set<Integer> hearsDirectly;
  private @Nullable PriceReport report;

  /**
   * What this node sent in every round when the report came, and the precision that the neighbour
   * has without that.
   */
  private Map<Integer, Double> sentThen = Map.of();

  private double gatheredAnyway;
  private int lastSpoke = Integer.MIN_VALUE;

  /** Takes its own neighbours, for which it never needs a relay. */
  Neighbour(int node, List<Integer> hearsDirectly) {
    this.node = node;
    this.hearsDirectly = Set.copyOf(hearsDirectly);
  }

  /**
   * Takes its report.
   *
   * @param sent the precision of each origin that {@code self} sends in every round
   */
  void take(PriceReport latest, int self, Map<Integer, Double> sent) {
    report = latest;
    sentThen = sent;
    gatheredAnyway = latest.gathered();
    for (Map.Entry<Integer, Double> origin : sent.entrySet()) {
      Boolean twice = latest.origins().get(origin.getKey());
      // Nobody can relay this node's own estimate unless it sends that itself.
      if (twice != null && (!twice || origin.getKey() == self)) {
        gatheredAnyway -= origin.getValue();
      }
    }

    gatheredAnyway = Math.max(gatheredAnyway, latest.precision());
  }

  boolean hasReportedSince(int round) {
    return report != null && report.standing().round() >= round;
  }

  PriceReport report() {
    return Objects.requireNonNull(report);
  }

  double gatheredAnyway() {
    return gatheredAnyway;
  }

  /** Returns whether it would go without an origin's estimate, unless {@code self} sends that. */
  boolean needs(int origin, int self) {
    if (origin == self) {
      return true;
    }
    boolean isBeyond = origin != node && !hearsDirectly.contains(origin);
    Boolean twice = report().origins().get(origin);
    boolean hasAnyway = twice != null && (twice || !sentThen.containsKey(origin));
    return isBeyond && report().takesRelays() && !hasAnyway;
  }

  /** Returns whether it sends an origin only when it has energy to spare. */
  boolean sendsPartTime(int origin) {
    return report != null && report.partTime() == origin;
  }

  void heardItsEstimate(int round) {
    lastSpoke = round;
  }

  /** Returns whether it sends its own estimate in every round, judging by those since one. */
  boolean speaksSince(int round) {
    return lastSpoke >= round && !sendsPartTime(node);
  }
}
