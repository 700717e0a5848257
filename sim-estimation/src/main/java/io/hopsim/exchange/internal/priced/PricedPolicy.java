package io.hopsim.exchange.internal.priced;

import io.hopsim.agent.Message;
import io.hopsim.agent.Mote;
import io.hopsim.exchange.internal.relays.Copy;
import io.hopsim.exchange.internal.relays.Inbox;
import io.hopsim.exchange.internal.relays.RelayPolicy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a node's relays at a price on energy. Once in a while, at a time of its own, the node
 * revises what it sends and broadcasts a {@link PriceReport}. It runs in one lane.
 */
public final class PricedPolicy implements RelayPolicy {
  /**
   * A sender that has been silent for this many rounds has stopped, and has not just been unlucky.
   */
  private static final int RECENT_ROUNDS = 6;

  /** A neighbour that has missed this many reports is written off, with what has flowed to it. */
  private static final int PATIENCE = 8;

  /**
   * The best buys gain about this much more than an average one, by which a first price is guessed.
   */
  private static final double PREMIUM = 1.5;

  /** A broadcast that is free counts as this part of a share, so that its worth has a logarithm. */
  private static final double LEAST_COST = 1e-3;

  private final Mote mote;
  private final Inbox inbox;
  private final double share;
  private final int roundsPerRevision;
  private final SortedMap<Integer, Neighbour> neighbours = new TreeMap<>();
  private final Reception reception;
  private final Logbook log = new Logbook();

  /** The round within each period in which it revises, so that neighbours seldom do so at once. */
  private final int turn;

  private @Nullable Purse purse;
  private Revision.Choice choice = new Revision.Choice(Map.of(), PriceReport.NONE, 0);
  private SortedMap<Integer, Double> bids = new TreeMap<>();

  /** The last round in which a report of its own went out. */
  private int lastReport;

  /** What one of its estimates costs to send. */
  private double cost;

  /** The first round in which it may revise. Before that it listens for its neighbours' reports. */
  private int revisesFrom;

  /** What it has saved up for its part-time origin, in broadcasts. */
  private double saved;

  /**
   * Starts one node's policy.
   *
   * @param share the network's budget for an iteration, over its number of nodes
   * @param every the iterations between two revisions
   */
  public PricedPolicy(Mote mote, Inbox inbox, double share, int every) {
    this.mote = mote;
    this.inbox = inbox;
    this.share = share * mote.rounds().every();
    roundsPerRevision = Math.max(1, every / mote.rounds().every());
    for (int node : mote.neighboursOf(mote.node())) {
      neighbours.put(node, new Neighbour(node, mote.neighboursOf(node)));
    }
    reception = new Reception(mote.table());
    turn = mote.random().nextInt(roundsPerRevision);
    saved = mote.random().nextDouble(); // Or like nodes would all send in the same rounds.
    revisesFrom = roundsPerRevision + 1;
  }

  private int round() {
    return mote.rounds().round(mote.iteration());
  }

  @Override
  public void decide(Message own) {
    if (purse == null) {
      purse = open(own);
      inbox.forward(origin -> false);
    }

    if (round() % roundsPerRevision == turn && !neighbours.isEmpty()) {
      takeTurn(purse);
      inbox.forward(choice.always()::containsKey);
    }
    log.add(own.precision()[0], cost * (choice.always().size() + choice.duty()));
    saved += choice.duty();
    if (choice.partTime() != PriceReport.NONE) {
      inbox.forward(choice.partTime(), saved >= 1);
    }
    saved -= Math.floor(saved);
  }

  /** Until it has heard from its neighbours, a node spends its share on its own estimate. */
  private Purse open(Message own) {
    cost = Math.max(LEAST_COST * share, mote.cost(own));
    log.add(own.precision()[0], 0); // Its first turn may come before any round is logged.
    int listeners = Math.max(1, neighbours.size());
    choice =
        new Revision.Choice(
            Map.of(),
            neighbours.isEmpty() ? PriceReport.NONE : mote.node(),
            Math.min(1, share / cost));
    // If all were alike and spent their shares, each listener would hear this many estimates, and
    // one more would lower its term from 1 / (1 + heard) to 1 / (2 + heard).
    double heard = listeners * share / cost;
    double gain = listeners / ((1 + heard) * (2 + heard));
    return new Purse(share, roundsPerRevision, StrictMath.log(PREMIUM * gain / cost), listeners);
  }

  private void takeTurn(Purse mine) {
    Logbook.Means means = log.close(mote.sendingEnergy());
    int longAgo = round() - PATIENCE * roundsPerRevision;
    List<Neighbour> partners =
        neighbours.values().stream().filter(each -> each.hasReportedSince(longAgo)).toList();
    boolean isWrittenOff = lastReport < longAgo;
    if (round() >= revisesFrom && !partners.isEmpty()) {
      if (isWrittenOff) {
        mine.rejoin(standings(partners), round());
      }
      revise(mine, partners, means);
    } else if (round() >= revisesFrom) {
      // Nobody is known to listen, so it only reports.
      choice = new Revision.Choice(Map.of(), PriceReport.NONE, 0);
    } else if (isWrittenOff) {
      return; // Its sum of prices is out of date, and would upset its neighbours' shares.
    }
    send(report(mine.standing(round()), means.precision()));
  }

  private static List<Standing> standings(List<Neighbour> partners) {
    return partners.stream().map(each -> each.report().standing()).toList();
  }

  private void revise(Purse mine, List<Neighbour> partners, Logbook.Means means) {
    double precision = means.precision();
    List<Revision.Offer> offers = new ArrayList<>();
    offers.add(
        new Revision.Offer(mote.node(), precision, true, choice.always().containsKey(mote.node())));
    for (Neighbour each : partners) {
      offers.add(
          new Revision.Offer(
              each.node,
              each.report().precision(),
              each.speaksSince(recently()),
              choice.always().containsKey(each.node)));
    }
    Purse.Supply supply = mine.supply(standings(partners), round(), means.overhead());
    Revision.Outcome outcome =
        new Revision(mote.node(), precision, cost, partners)
            .choose(offers, mote.affordableBroadcasts(), supply);
    choice = outcome.choice();
    bids = outcome.bids();
    mine.setPrice(outcome.logPrice(), round());
  }

  private int recently() {
    return round() - Math.min(RECENT_ROUNDS, roundsPerRevision);
  }

  private PriceReport report(Standing standing, double precision) {
    SortedMap<Integer, Boolean> origins = reception.since(recently(), this::sendsPartTime);
    double gathered = precision + origins.keySet().stream().mapToDouble(reception::precision).sum();
    while (origins.size() > PriceReport.MOST_ORIGINS) {
      origins.remove(
          Collections.min(origins.keySet(), Comparator.comparingDouble(reception::precision)));
    }
    boolean takesRelays =
        mote.table().stream().anyMatch(source -> source.hops() > 1 && source.weight() > 0);
    return new PriceReport(
        standing,
        precision,
        Ticks.rounded(gathered),
        takesRelays,
        choice.partTime(),
        origins,
        bids);
  }

  private boolean sendsPartTime(int sender, int origin) {
    Neighbour neighbour = neighbours.get(sender);
    return neighbour != null && neighbour.sendsPartTime(origin);
  }

  private void send(PriceReport report) {
    if (mote.broadcast(Message.carrying(mote, report))
        || mote.broadcast(Message.carrying(mote, report.bare()))) {
      lastReport = round();
    }
  }

  @Override
  public boolean keeps(Message message, int from) {
    if (message.payload() instanceof PriceReport report) {
      Neighbour sender = neighbours.get(from);
      if (sender != null) {
        sender.take(report, mote.node(), choice.always());
      }
      return true;
    }
    // A revision looks only at the last few rounds before it.
    if (Math.floorMod(turn - round(), roundsPerRevision) <= RECENT_ROUNDS) {
      note(message, from);
    }
    return false;
  }

  private void note(Message estimate, int from) {
    reception.note(estimate, from, round());
    Neighbour sender = neighbours.get(from);
    if (sender != null && estimate.origin() == from) {
      sender.heardItsEstimate(round());
    }
  }

  @Override
  public boolean isWorthRelaying(Copy copy) {
    return copy.hops() == 1;
  }

  @Override
  public void restart() {
    revisesFrom = round() + roundsPerRevision;
  }
}
