package io.hopsim.exchange.internal.repair;

import io.hopsim.covariance.internal.Losses;
import io.hopsim.exchange.internal.Exchanges;
import io.hopsim.exchange.internal.common.Exchange;
import io.hopsim.exchange.internal.common.Hearing;
import io.hopsim.exchange.internal.common.PlannedFrame;
import io.hopsim.exchange.internal.common.WireFormat;
import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Repairs;
import io.hopsim.firmware.internal.Timetable;
import io.hopsim.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Works out whom each node watches under each plan, and for how long. The times follow from the
 * links' deliveries, so that lost frames alone seldom raise doubt, and hardly ever a repair.
 */
public final class Roles {
  /** Doubt costs a few control frames, so chance may raise it in this share of a watch's rounds. */
  private static final double DOUBT_BY_CHANCE = 1e-3;

  private static final int LEAST_DOUBT = 2;
  private static final int LONGEST_DOUBT = 8;

  /** A false alarm costs two changes of plan. */
  private static final double ALARM_BY_CHANCE = 1e-5;

  /** The chance that a living neighbour is given up, when a death has left it nothing to relay. */
  private static final double WRONG_NODE_BLAMED = 0.01;

  private static final int LONGEST_PATIENCE = 200;

  /**
   * A node that listens to one that a plan relies on.
   *
   * @param silent the chance that a round brings it nothing from that one
   */
  public record Watcher(int listener, int sender, double silent) {
    int doubt() {
      return Math.max(LEAST_DOUBT, Math.min(LONGEST_DOUBT, roundsUntil(DOUBT_BY_CHANCE, silent)));
    }

    /** Returns how often in a round lost frames alone send it into doubt. */
    public double doubtsPerRound() {
      return (1 - silent) * StrictMath.pow(silent, doubt());
    }
  }

  private final RelayMode mode;
  private final Topology once;
  private final Losses losses;

  /**
   * Takes what is known of the links.
   *
   * @param once their deliveries in a single attempt
   * @param losses theirs with retries and repeats, and whether radios sleep between their slots
   */
  public Roles(RelayMode mode, Topology once, Losses losses) {
    this.mode = mode;
    this.once = once;
    this.losses = losses;
  }

  /** Returns firmware that repairs, with its roles. */
  public Firmware assign(Firmware firmware) {
    Repairs repairs = firmware.repairs().orElseThrow();
    Succession succession = new Succession(repairs);
    List<List<Repairs.Role>> roles = new ArrayList<>();
    for (Firmware tables : firmware.plans()) {
      int plan = roles.size();
      List<List<Repairs.Watch>> watches =
          Stream.<List<Repairs.Watch>>generate(ArrayList::new).limit(tables.size()).toList();
      for (Watcher watcher : watchers(tables)) {
        OptionalInt next = succession.without(plan, watcher.sender());
        if (next.isPresent()) {
          watches
              .get(watcher.listener())
              .add(new Repairs.Watch(watcher.sender(), watcher.doubt(), patience(watcher), next));
        }
      }
      BitSet listeners = new BitSet();
      Exchanges.of(tables, mode)
          .audience(once)
          .forEach(hearing -> listeners.set(hearing.listener()));
      List<Repairs.Role> byNode = new ArrayList<>();
      for (int node = 0; node < tables.size(); node++) {
        OptionalInt comeback = succession.with(plan, node);
        byNode.add(
            new Repairs.Role(
                watches.get(node), listeners.get(node) || comeback.isPresent(), comeback));
      }
      roles.add(byNode);
    }
    return firmware.withRepairs(new Repairs(repairs.standIns(), roles));
  }

  /**
   * Returns who watches whom while all is well. Before there are stand-ins, every listener might.
   */
  public List<Watcher> watching(Firmware firmware) {
    Succession succession = new Succession(firmware.repairs().orElseThrow());
    boolean isKnown = !firmware.standIns().isEmpty();
    return watchers(firmware.plan(0)).stream()
        .filter(each -> !isKnown || succession.without(0, each.sender()).isPresent())
        .toList();
  }

  /** Returns each pair of a node and a neighbour that it needs to hear under a plan. */
  private List<Watcher> watchers(Firmware plan) {
    Exchange exchange = Exchanges.of(plan, mode);
    boolean selective = losses.selective() && plan.listensSelectively();
    Losses own =
        new Losses(losses.deliveries(), losses.addressed(), selective, () -> Timetable.UNKNOWN);
    Map<Integer, List<PlannedFrame>> bySender =
        exchange.frames(new WireFormat(Double.SIZE, 1), 0, Optional.of(own)).stream()
            .collect(Collectors.groupingBy(PlannedFrame::sender));
    Set<Hearing> needed = exchange.audience(once);
    SortedMap<Long, Watcher> watchers = new TreeMap<>();
    for (Hearing hearing : needed) {
      int listener = hearing.listener();
      int sender = hearing.sender();
      double silent = 1;
      for (PlannedFrame frame : bySender.getOrDefault(sender, List.of())) {
        if (!selective || needed.contains(new Hearing(listener, sender, frame.stage()))) {
          silent *= 1 - frame.share() * delivery(frame, listener);
        }
      }
      watchers.put((long) listener * plan.size() + sender, new Watcher(listener, sender, silent));
    }
    return List.copyOf(watchers.values());
  }

  /** Whoever overhears a frame for another can count on its first attempt only. */
  private double delivery(PlannedFrame frame, int listener) {
    if (frame.addressee().isEmpty()) {
      return losses.deliveries().delivery(frame.sender(), listener);
    }
    return (frame.addressee().getAsInt() == listener ? losses.addressed() : once)
        .delivery(frame.sender(), listener);
  }

  /** Returns the rounds of asking. The first answer can come only in the second. */
  private int patience(Watcher watcher) {
    double back = once.delivery(watcher.listener(), watcher.sender());
    double woken = losses.selective() ? back : 1;
    double unanswered =
        1
            - woken
                * inAnyCopy(back)
                * inAnyCopy(once.delivery(watcher.sender(), watcher.listener()));
    double inDoubt = StrictMath.pow(watcher.silent(), watcher.doubt() + 1);
    int rounds = roundsUntil(ALARM_BY_CHANCE / inDoubt, watcher.silent() * unanswered);
    // Over a one-way link there is no asking, so a nearer watcher should be the first to give up.
    int toBeSure = back > 0 ? roundsUntil(WRONG_NODE_BLAMED, unanswered) : 2 * LONGEST_DOUBT;
    return 1 + Math.min(LONGEST_PATIENCE, Math.max(rounds, toBeSure));
  }

  /** Returns the chance that a control frame arrives. */
  public static double inAnyCopy(double delivery) {
    return 1 - StrictMath.pow(1 - delivery, Hello.COPIES);
  }

  /** Returns how often something of a given chance must happen in a row to be that rare. */
  private static int roundsUntil(double rare, double chance) {
    if (chance >= 1) {
      return Integer.MAX_VALUE;
    }
    return chance <= 0 || rare >= 1
        ? 1
        : (int) Math.ceil(StrictMath.log(rare) / StrictMath.log(chance));
  }
}
