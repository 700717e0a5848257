package io.hopsim.exchange.internal.priced;

import java.util.List;

/**
 * One node's price on energy, and its part of the network's budget.
 *
 * <p>Every node starts with an equal share. Shares flow along each link towards the higher price,
 * at a rate that the difference of the logarithms sets. What has flowed is then the difference of
 * the two nodes' sums of prices, which both can work out from any one report. So the shares always
 * add up to the budget, and a lost report loses none.
 */
final class Purse {
  // These two are in equal shares, for a factor of e between the prices at the ends of a link.
  // Three times as much makes prices swing, and a third is slow to settle.
  /** What flows from one revision to the next. */
  private static final double FLOW = 0.24;

  /** What a node may spend in advance, when it raises its price. */
  private static final double ADVANCE = 0.3;

  /**
   * Where nothing is left to buy or to save, the logarithm of the price stops this far from its
   * first.
   */
  private static final double RANGE = 10;

  /**
   * A node with more links than this trades less over each. In a crowd, many nodes see the same
   * gain and would all answer it at once.
   */
  private static final int FULL_LINKS = 8;

  /** A report has four bits for it. */
  private static final int MOST_CROWDING = 16;

  private final double share;
  private final int roundsPerRevision;
  private final double firstPrice;
  private Standing standing;

  /**
   * The energy that it has for a round, if it sets its price at {@code level}, and more by {@code
   * slope} for each factor of e above.
   */
  record Supply(double energy, double level, double slope) {
    double at(double logPrice) {
      return energy + slope * (logPrice - level);
    }

    double logPriceFor(double wanted) {
      return level + (wanted - energy) / slope;
    }
  }

  /** Takes an equal share of a round's budget. */
  Purse(double share, int roundsPerRevision, double firstLogPrice, int neighbours) {
    this.share = share;
    this.roundsPerRevision = roundsPerRevision;
    firstPrice = firstLogPrice;
    int crowding = Math.min(MOST_CROWDING, 1 + Math.max(0, neighbours - 1) / FULL_LINKS);
    standing = new Standing(ticks(firstLogPrice), 0, 0, crowding);
  }

  Standing standing(int round) {
    return standing.at(round);
  }

  /**
   * Returns its supply in a round, given at least one neighbour, after some energy is set aside.
   */
  Supply supply(List<Standing> neighbours, int round, double setAside) {
    double lead = 0;
    double prices = 0;
    double links = 0;
    for (Standing neighbour : neighbours) {
      int crowding = Math.max(standing.crowding(), neighbour.crowding());
      double link = 1.0 / (crowding * crowding);
      lead +=
          link
              * (standing.sumAt(round) - neighbour.sumAt(round))
              / Ticks.PER_UNIT
              / roundsPerRevision;
      prices += link * neighbour.price() / Ticks.PER_UNIT;
      links += link;
    }
    return new Supply(
        share * (1 + FLOW * lead) - setAside, prices / links, share * ADVANCE * links);
  }

  void setPrice(double logPrice, int round) {
    double bounded = Math.max(firstPrice - RANGE, Math.min(firstPrice + RANGE, logPrice));
    standing = new Standing(ticks(bounded), standing.sumAt(round), round, standing.crowding());
  }

  /** Starts again from an equal share, among neighbours that have written it off. */
  void rejoin(List<Standing> neighbours, int round) {
    long behind = 0;
    for (Standing neighbour : neighbours) {
      behind += neighbour.sumAt(round) - standing.sumAt(round);
    }
    standing =
        new Standing(
            standing.price(),
            standing.sumAt(round) + (int) (behind / neighbours.size()),
            round,
            standing.crowding());
  }

  private static int ticks(double logPrice) {
    return (int) Math.round(logPrice * Ticks.PER_UNIT);
  }
}
