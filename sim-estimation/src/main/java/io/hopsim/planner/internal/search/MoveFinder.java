package io.hopsim.planner.internal.search;

import static io.hopsim.planner.internal.routes.ScaledProblem.TINY;

import io.hopsim.firmware.Route;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.theory.Sensitivity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;

/** Lists the additions, removals and swaps open to a plan, with the most promising first. */
final class MoveFinder {
  /** Routes to install together, and the forecast change in MSD and energy. */
  record Move(List<Route> routes, double msd, double energy) {
    Move and(Move other) {
      return new Move(
          Stream.concat(routes.stream(), other.routes.stream()).toList(),
          msd + other.msd,
          energy + other.energy);
    }

    boolean touches(Move other) {
      return routes.stream()
          .anyMatch(
              mine -> other.routes.stream().anyMatch(theirs -> mine.origin() == theirs.origin()));
    }
  }

  /** An addition that is over budget is offered with each of this many least harmful removals. */
  private static final int SWAPS_PER_ADDITION = 3;

  /** One random move in this many only removes, so that kicks can shrink a plan too. */
  private static final int MOVES_PER_REMOVAL = 3;

  private final RoutePlan plan;
  private final Sensitivity sensitivity;
  private final double[] trust;
  private final List<Move> additions = new ArrayList<>();
  private final List<Move> removals = new ArrayList<>();

  MoveFinder(RoutePlan plan, Sensitivity sensitivity, double[] trust) {
    this.plan = plan;
    this.sensitivity = sensitivity;
    this.trust = trust;
    for (int origin = 0; origin < plan.size(); origin++) {
      Route route = plan.route(origin);
      route.senders().forEach(sender -> removals.add(forecast(plan.without(route, sender))));
      listAdditions(route);
    }
    removals.sort(Comparator.comparingDouble(Move::msd));
  }

  /** Returns whether a route reaches any node that a part of it does not, or reaches one sooner. */
  static boolean informsMore(Route whole, Route part) {
    ToIntFunction<Route> hops = route -> route.stops().stream().mapToInt(Route.Stop::hops).sum();
    return whole.stops().size() > part.stops().size()
        || hops.applyAsInt(whole) < hops.applyAsInt(part);
  }

  /** Lists one more sender, two more in a row, and one in the place of a relay. */
  private void listAdditions(Route route) {
    List<Integer> near = plan.possibleSenders(route);
    for (int sender : near) {
      Route longer = plan.with(route, sender);
      addIfUseful(longer, route);
      // A quiet node may be worth hearing only once a relay carries it further.
      for (int next : plan.possibleSenders(longer)) {
        if (!near.contains(next)) {
          addIfUseful(plan.with(longer, next), longer);
        }
      }
      for (int relay : route.senders()) {
        Route exchanged = plan.without(longer, relay);
        if (exchanged.senders().contains(sender)) {
          additions.add(forecast(exchanged));
        }
      }
    }
  }

  /** Returns the moves that keep within the budgets, by forecast MSD. */
  List<Move> ranked() {
    List<Move> moves = new ArrayList<>(removals);
    List<Move> thriftiest = byLossPerEnergy();
    for (Move addition : additions) {
      if (isFeasible(addition)) {
        moves.add(addition);
      } else if (addition.msd() < 0) {
        swaps(addition, removals).limit(SWAPS_PER_ADDITION).forEach(moves::add);
        // Swaps have two routes, so this adds only what needs several removals.
        paidFor(addition, thriftiest)
            .filter(move -> move.routes().size() > 2)
            .ifPresent(moves::add);
      }
    }
    moves.sort(Comparator.comparingDouble(Move::msd));
    return moves;
  }

  /** Returns a random move, good or bad, that keeps within the budgets if the plan does. */
  Optional<Move> random(UniformRandomProvider random) {
    List<Move> shuffled = new ArrayList<>(removals);
    ListSampler.shuffle(random, shuffled);
    if (additions.isEmpty() || random.nextInt(MOVES_PER_REMOVAL) == 0) {
      return shuffled.stream().findFirst();
    }
    return paidFor(additions.get(random.nextInt(additions.size())), shuffled);
  }

  /** Returns the removals, those that lose least MSD for the energy that they save first. */
  List<Move> byLossPerEnergy() {
    ToDoubleFunction<Move> lossPerEnergy = move -> move.msd() / Math.max(TINY, -move.energy());
    return removals.stream().sorted(Comparator.comparingDouble(lossPerEnergy)).toList();
  }

  /** Returns an addition with as many removals as the budgets need, if those can meet them. */
  private Optional<Move> paidFor(Move addition, List<Move> removalsInOrder) {
    Move move = addition;
    for (Move removal : removalsInOrder) {
      if (!plan.allows(move.energy()) && !removal.touches(move)) {
        move = move.and(removal);
      }
    }
    // One more removal may be needed to meet a node's own budget.
    return isFeasible(move) ? Optional.of(move) : swaps(move, removalsInOrder).findFirst();
  }

  /** Returns the move together with each single removal that brings it within the budgets. */
  private Stream<Move> swaps(Move move, List<Move> removalsInOrder) {
    return removalsInOrder.stream()
        .filter(removal -> plan.allows(move.energy() + removal.energy()) && !removal.touches(move))
        .map(move::and)
        .filter(this::isFeasible);
  }

  private boolean isFeasible(Move move) {
    if (!plan.allows(move.energy())) {
      return false;
    }
    List<Route> old = plan.replace(move.routes());
    boolean feasible = plan.isFeasible();
    plan.replace(old);
    return feasible;
  }

  private void addIfUseful(Route longer, Route shorter) {
    if (informsMore(longer, shorter)) {
      additions.add(forecast(longer));
    }
  }

  /** Forecasts a route's effect from the weights that it would shift at the nodes on its way. */
  private Move forecast(Route route) {
    Route old = plan.route(route.origin());
    Map<Integer, List<Integer>> before = new TreeMap<>();
    for (Route either : List.of(old, route)) {
      for (Route.Stop stop : either.stops()) {
        before.computeIfAbsent(stop.node(), node -> List.copyOf(plan.consulted(node)));
      }
    }

    double energy = plan.energy();
    plan.replace(route);
    List<Sensitivity.Shift> shifts = new ArrayList<>();
    for (Map.Entry<Integer, List<Integer>> was : before.entrySet()) {
      int node = was.getKey();
      if (!was.getValue().equals(plan.consulted(node))) {
        Map<Integer, Double> change = new TreeMap<>();
        addWeights(change, node, was.getValue(), -1);
        addWeights(change, node, plan.consulted(node), 1);
        change.forEach((origin, amount) -> shifts.add(new Sensitivity.Shift(node, origin, amount)));
      }
    }
    Move move = new Move(List.of(route), sensitivity.change(shifts), plan.energy() - energy);
    plan.replace(old);
    return move;
  }

  private void addWeights(
      Map<Integer, Double> change, int node, List<Integer> consulted, int sign) {
    double total = trust[node];
    for (int origin : consulted) {
      total += trust[origin];
    }
    change.merge(node, sign * trust[node] / total, Double::sum);
    for (int origin : consulted) {
      change.merge(origin, sign * trust[origin] / total, Double::sum);
    }
  }
}
