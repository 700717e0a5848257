package io.hopsim.covariance.internal;

import io.hopsim.core.RandomStreams;
import io.hopsim.firmware.RelayMode;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.internal.Timetable;
import io.hopsim.topology.Topology;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Plays many rounds of relaying with no estimates in the frames, and counts which copies arrive.
 * Detours depend on queues and slots, for which there is no formula.
 *
 * <p>Each frame passes each link in exactly its share of the rounds, drawn by origin and link. That
 * removes most of the sampling noise, and gives similar plans the same draws.
 */
final class RoundReplay {
  private static final int ROUNDS = Arrivals.REPLAYED_ROUNDS;

  private static final int NEVER = Integer.MIN_VALUE;

  /** What one node holds of one origin, as an agent's inbox would. All times are rounds. */
  private static final class Holder {
    final Route.Stop stop;
    final List<Hop> hops = new ArrayList<>();

    /** By age, the rounds in which the node combines a copy. */
    final BitSet[] combined;

    int made = NEVER;
    int arrived = NEVER;
    int lastSent = NEVER;
    int sent;

    Holder(Route.Stop stop, int oldest) {
      this.stop = stop;
      combined = Stream.generate(BitSet::new).limit(oldest + 1L).toArray(BitSet[]::new);
    }
  }

  /** A link out of a holder, with the rounds in which it delivers that holder's frame. */
  private record Hop(Holder to, BitSet passes) {}

  private record Frame(Holder from, int made, IntPredicate listens) {}

  private final RelayMode mode;
  private final Timetable timetable;
  private final List<List<Holder>> byRoute = new ArrayList<>();
  private final List<Queue<Holder>> queues;
  private final List<Frame> onAir = new ArrayList<>();
  private int queued;

  RoundReplay(List<Route> routes, RelayMode mode, Topology deliveries, Timetable timetable) {
    this.mode = mode;
    this.timetable = timetable;
    queues = Stream.<Queue<Holder>>generate(ArrayDeque::new).limit(deliveries.size()).toList();
    for (Route route : routes) {
      byRoute.add(holders(route, deliveries));
    }
  }

  private List<Holder> holders(Route route, Topology deliveries) {
    int oldest = Arrivals.oldest(route, mode, deliveries);
    Map<Integer, Holder> byNode = new LinkedHashMap<>();
    for (Route.Stop stop : route.stops()) {
      byNode.put(stop.node(), new Holder(stop, oldest));
    }
    RandomStreams streams = new RandomStreams(route.origin());
    for (int sender : route.senders()) {
      Holder from = Objects.requireNonNull(byNode.get(sender));
      for (int listener : deliveries.successors(sender)) {
        Holder to = byNode.get(listener);
        if (to != null && listener != route.origin()) {
          UniformRandomProvider random = streams.stream(sender, listener, "replay");
          from.hops.add(new Hop(to, passes(deliveries.delivery(sender, listener), random)));
        }
      }
    }
    return List.copyOf(byNode.values());
  }

  /** Picks a share of the rounds at random, by Knuth's selection sampling. */
  private static BitSet passes(double delivery, UniformRandomProvider random) {
    BitSet passes = new BitSet(ROUNDS);
    long wanted = Math.round(delivery * ROUNDS);
    for (int round = 0; round < ROUNDS; round++) {
      if (random.nextDouble() * (ROUNDS - round) < wanted) {
        passes.set(round);
        wanted--;
      }
    }
    return passes;
  }

  /** Plays the rounds, and returns the arrivals along each route. */
  List<Arrivals> arrivals() {
    playAll();
    return byRoute.stream().map(RoundReplay::frequencies).toList();
  }

  /** Plays the rounds, and returns by route and stop the share in which a frame was sent. */
  List<double[]> sendingShares() {
    playAll();
    return byRoute.stream()
        .map(route -> route.stream().mapToDouble(holder -> (double) holder.sent / ROUNDS).toArray())
        .toList();
  }

  private void playAll() {

    List<Holder> all = byRoute.stream().flatMap(List::stream).toList();
    // Async relays have to fill first, which they do on the draws of the last rounds.
    int warmUp = all.stream().mapToInt(holder -> holder.combined.length - 1).max().orElse(0);
    for (int round = -warmUp; round < ROUNDS; round++) {
      for (List<Holder> route : byRoute) {
        take(route.get(0), round, round);
      }
      for (Holder holder : all) {
        if (mode == RelayMode.ASYNC && holder.arrived == round - 1) {
          queue(holder);
        }
      }
      play(round);
      for (Holder holder : all) {
        if (round >= 0 && holder.arrived == round) {
          holder.combined[Math.min(round - holder.made, holder.combined.length - 1)].set(round);
        }
      }
    }
  }

  private void queue(Holder holder) {
    if (holder.stop.sends() && holder.made > holder.lastSent) {
      holder.lastSent = holder.made;
      queues.get(holder.stop.node()).add(holder);
      queued++;
    }
  }

  private void play(int round) {
    int draw = Math.floorMod(round, ROUNDS);
    for (int step = 0; step < timetable.steps().size() && queued > 0; step++) {
      onAir.clear();
      for (Timetable.Turn turn : timetable.steps().get(step)) {
        Holder sender = queues.get(turn.sender()).poll();
        if (sender != null) {
          onAir.add(new Frame(sender, sender.lastSent, turn.listens()));
          sender.sent += round >= 0 ? 1 : 0;
        }
      }
      queued -= onAir.size();
      for (Frame frame : onAir) {
        for (Hop hop : frame.from().hops) {
          if (hop.passes().get(draw) && frame.listens().test(hop.to().stop.node())) {
            take(hop.to(), frame.made(), round);
          }
        }
      }
    }
    if (queued > 0) {
      queues.forEach(Queue::clear);
      queued = 0;
    }
  }

  private void take(Holder holder, int made, int round) {
    if (made >= holder.made) {
      holder.made = made;
      holder.arrived = round;
      if (mode == RelayMode.SYNC || holder.stop.hops() == 0) {
        queue(holder);
      }
    }
  }

  private static Arrivals frequencies(List<Holder> route) {
    List<Arrivals.Copy> copies = new ArrayList<>();
    List<long[]> rounds = new ArrayList<>();
    for (Holder holder : route) {
      for (int age = 0; age < holder.combined.length; age++) {
        if (!holder.combined[age].isEmpty()) {
          copies.add(new Arrivals.Copy(holder.stop.node(), age));
          rounds.add(Arrays.copyOf(holder.combined[age].toLongArray(), ROUNDS / Long.SIZE));
        }
      }
    }
    double[] chance = rounds.stream().mapToDouble(own -> shareOfBoth(own, own)).toArray();
    double[][] covariance = new double[chance.length][chance.length];
    for (int k = 0; k < chance.length; k++) {
      for (int j = 0; j < chance.length; j++) {
        covariance[k][j] = shareOfBoth(rounds.get(k), rounds.get(j)) - chance[k] * chance[j];
      }
    }
    return new Arrivals(copies, chance, covariance, rounds.stream().map(BitSet::valueOf).toList());
  }

  private static double shareOfBoth(long[] some, long[] others) {
    int both = 0;
    for (int word = 0; word < some.length; word++) {
      both += Long.bitCount(some[word] & others[word]);
    }
    return (double) both / ROUNDS;
  }
}
