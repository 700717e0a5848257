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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Works out whom each node watches under each plan, and for how long. The times follow from the
 * links' deliveries, so that lost frames alone seldom raise doubt, and hardly ever a repair.
 */
public final class Roles {
  /** Doubt costs a few control frames, so chance may raise it in this share of a watch's rounds. */
  private static final double DOUBT_BY_CHANCE = 1e-3;

  private static final int LEAST_DOUBT = 2;
  private static final int LONGEST_DOUBT = 16;

  /** A false alarm costs two changes of plan. */
  private static final double ALARM_BY_CHANCE = 1e-5;

  /** The chance that a living neighbour is given up, when a death has left it nothing to relay. */
  private static final double WRONG_NODE_BLAMED = 0.01;

  private static final int LONGEST_PATIENCE = 200;

  /** No node falls back on ATC in fewer rounds, since a repair seldom takes as long. */
  private static final int SOONEST_FALLBACK = 12;

  private static final int LATEST_FALLBACK = 48;

  /**
   * A node that listens to one that a plan relies on.
   *
   * @param silent the chance that a round brings it nothing from that one
   * @param lasting the chance that a link's bad spell lasts from one round into the next
   */
  public record Watcher(int listener, int sender, double silent, double lasting) {
    int doubt() {
      int longest = (int) Math.min(LONGEST_PATIENCE, LONGEST_DOUBT / (1 - lasting));
      return Math.max(LEAST_DOUBT, Math.min(longest, rareSilence()));
    }

    /** Returns the rounds of a silence that chance seldom brings. */
    int rareSilence() {
      return 1 + Math.min(LONGEST_PATIENCE, roundsUntil(DOUBT_BY_CHANCE / silent, staysSilent(1)));
    }

    /** Returns the chance of a silence that lasts so many rounds. */
    double silentFor(int rounds) {
      return silent * StrictMath.pow(staysSilent(1), rounds - 1);
    }

    /** Returns the chance that one silent round follows another, given that of no answer. */
    double staysSilent(double unanswered) {
      return lasting + (1 - lasting) * silent * unanswered;
    }

    /** Returns how often in a round lost frames alone send it into doubt. */
    public double doubtsPerRound() {
      return (1 - staysSilent(1)) * silentFor(doubt());
    }
  }

  private final RelayMode mode;
  private final Topology once;
  private final Losses losses;

  /** If losses come in bursts, the chance that one lasts from a round into the next. */
  private final OptionalDouble lasting;

  /**
   * Takes what is known of the links.
   *
   * @param once their deliveries in a single attempt
   * @param losses theirs with retries and repeats, and whether radios sleep between their slots
   */
  public Roles(RelayMode mode, Topology once, Losses losses) {
    this(mode, once, losses, OptionalDouble.empty());
  }

  private Roles(RelayMode mode, Topology once, Losses losses, OptionalDouble lasting) {
    this.lasting = lasting;
    this.mode = mode;
    this.once = once;
    this.losses = losses;
  }

  /**
   * Returns the roles for links whose bad spells have a mean length, in rounds. A spell may well
   * swallow all the attempts at a frame, so they count as one.
   */
  public Roles inBursts(double rounds) {
    Losses together = new Losses(once, once, losses.selective(), () -> Timetable.UNKNOWN);
    return new Roles(mode, once, together, OptionalDouble.of(StrictMath.exp(-1 / rounds)));
  }

  /** Returns firmware that repairs, with its roles. */
  public Firmware assign(Firmware firmware) {
    Repairs repairs = firmware.repairs().orElseThrow();
    Succession succession = new Succession(repairs);
    List<List<Repairs.Role>> roles = new ArrayList<>();
    for (Firmware tables : firmware.plans()) {
      int plan = roles.size();
      Map<Integer, List<Watcher>> byListener =
          watchers(tables).stream().collect(Collectors.groupingBy(Watcher::listener));
      List<Repairs.Role> byNode = new ArrayList<>();
      for (int node = 0; node < tables.size(); node++) {
        byNode.add(role(byListener.getOrDefault(node, List.of()), succession, plan, node));
      }
      roles.add(byNode);
    }
    return firmware.withRepairs(new Repairs(repairs.standIns(), roles));
  }

  private Repairs.Role role(List<Watcher> own, Succession succession, int plan, int node) {
    List<Repairs.Watch> watches = new ArrayList<>();
    int stranded = SOONEST_FALLBACK;
    for (Watcher watcher : own) {
      OptionalInt next = succession.without(plan, watcher.sender());
      if (next.isPresent()) {
        watches.add(
            new Repairs.Watch(
                watcher.sender(), watcher.doubt(), patience(watcher), next.getAsInt()));
      }
      stranded = Math.max(stranded, Math.min(LATEST_FALLBACK, watcher.rareSilence()));
    }
    OptionalInt comeback = succession.with(plan, node);
    return new Repairs.Role(watches, !own.isEmpty() || comeback.isPresent(), stranded, comeback);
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
      watchers.put(
          (long) listener * plan.size() + sender,
          new Watcher(listener, sender, silent, lasting.orElse(0)));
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
    double forth = once.delivery(watcher.sender(), watcher.listener());
    double answered = lasting.isPresent() ? back * forth : inAnyCopy(back) * inAnyCopy(forth);
    double unanswered = 1 - woken * answered;
    double inDoubt = watcher.silentFor(watcher.doubt() + 1);
    int rounds = roundsUntil(ALARM_BY_CHANCE / inDoubt, watcher.staysSilent(unanswered));

    // Over a one-way link there is no asking, so a nearer watcher should be the first to give up.
    int toBeSure = back > 0 ? roundsUntil(WRONG_NODE_BLAMED, unanswered) : LONGEST_DOUBT;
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
