package io.hopsim.exchange.internal.priced;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One node's choice of what to send. It takes the origins in order of their gain in (P1), for as
 * long as its supply at that gain's price pays for them. The price is where the two meet.
 */
final class Revision {
  /**
   * What it already sends counts for this much more, or neighbours would keep undoing each other.
   */
  private static final double LOYALTY = 1.2;

  /** Relays that bid for one origin often have the same listeners in mind. */
  private static final double SHARE_OF_BIDS = 0.5;

  /**
   * What a node sends until its next revision.
   *
   * @param always the origins that it sends in every round, with their precisions
   * @param partTime a further one, or {@link PriceReport#NONE}
   * @param duty the share of rounds in which it sends that
   */
  record Choice(Map<Integer, Double> always, int partTime, double duty) {}

  /** A choice, the logarithm of the price that leads to it, and the bids that go with it. */
  record Outcome(Choice choice, double logPrice, SortedMap<Integer, Double> bids) {}

  /**
   * An origin that the node could send.
   *
   * @param speaks whether its estimates come, as the node's own always do
   * @param isSent whether the node sends it now
   */
  record Offer(int origin, double precision, boolean speaks, boolean isSent) {}

  private final int self;
  private final double cost;
  private final List<Neighbour> listeners;

  /** Each listener's sum of precisions, with all that has been chosen so far. */
  private final double[] gathered;

  /**
   * Gains count in units of the variances nearby. While nodes converge those fall a hundredfold,
   * which no price could follow.
   */
  private final double typicalPrecision;

  /** Takes the cost of one broadcast, and at least one neighbour that has reported. */
  Revision(int self, double precision, double cost, List<Neighbour> listeners) {
    this.self = self;
    this.cost = cost;
    this.listeners = listeners;
    gathered = listeners.stream().mapToDouble(Neighbour::gatheredAnyway).toArray();
    double others = listeners.stream().mapToDouble(each -> each.report().precision()).sum();
    typicalPrecision = (precision + others) / (1 + listeners.size());
  }

  /** Chooses at most so many of the offers. */
  Outcome choose(List<Offer> offers, int most, Purse.Supply supply) {
    List<Offer> left = new ArrayList<>(offers);
    Map<Integer, Double> always = new TreeMap<>();
    Map<Integer, Double> gains = new TreeMap<>();
    Choice choice = new Choice(always, PriceReport.NONE, 0);
    double spent = 0;
    double logPrice = supply.logPriceFor(0);
    boolean hasEnergy = true;
    // It goes on when its energy has run out, because the bids need every offer's gain.
    while (!left.isEmpty()) {
      Offer best = Collections.max(left, Comparator.comparingDouble(this::merit));
      left.remove(best);
      gains.put(best.origin(), gain(best));
      if (!hasEnergy || always.size() == most || !best.speaks() || merit(best) <= 0) {
        continue;
      }
      double worth = StrictMath.log(merit(best) / cost);
      double duty = (supply.at(worth) - spent) / cost;
      hasEnergy = duty >= 1;
      if (hasEnergy) {
        always.put(best.origin(), best.precision());
        deliver(best);
        spent += cost;
        logPrice = supply.logPriceFor(spent);
      } else if (duty > 0) {
        choice = new Choice(always, best.origin(), duty);
        logPrice = worth;
      }
    }
    return new Outcome(choice, logPrice, bids(gains, cost * StrictMath.exp(logPrice)));
  }

  private double merit(Offer offer) {
    return gain(offer) * (offer.isSent() ? LOYALTY : 1);
  }

  private double gain(Offer offer) {
    double fall = 0;
    double bids = 0;
    for (int i = 0; i < gathered.length; i++) {
      if (listeners.get(i).needs(offer.origin(), self)) {
        fall += 1 / gathered[i] - 1 / (gathered[i] + offer.precision());
      }
      bids += offer.origin() == self ? listeners.get(i).report().bids().getOrDefault(self, 0.0) : 0;
    }
    return typicalPrecision * fall + SHARE_OF_BIDS * bids;
  }

  private void deliver(Offer offer) {
    for (int i = 0; i < gathered.length; i++) {
      gathered[i] += listeners.get(i).needs(offer.origin(), self) ? offer.precision() : 0;
    }
  }

  /** A bid keeps an origin speaking, or asks a silent one to. */
  private SortedMap<Integer, Double> bids(Map<Integer, Double> gains, double charge) {
    SortedMap<Integer, Double> bids = new TreeMap<>();
    gains.entrySet().stream()
        .filter(gain -> gain.getKey() != self && gain.getValue() > charge)
        .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
        .limit(PriceReport.MOST_BIDS)
        .forEach(gain -> bids.put(gain.getKey(), Ticks.rounded(gain.getValue() - charge)));
    return bids;
  }
}
