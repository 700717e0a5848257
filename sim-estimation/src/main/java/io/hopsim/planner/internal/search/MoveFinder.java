package io.hopsim.planner.internal.search;

import io.hopsim.firmware.Route;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.theory.Sensitivity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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

  private static final int SWAPS_PER_ADDITION = 3;

  private final RoutePlan draft;
  private final Sensitivity sensitivity;
  private final double[] trust;
  private final List<Move> additions = new ArrayList<>();
  private final List<Move> removals = new ArrayList<>();

  MoveFinder(RoutePlan draft, Sensitivity sensitivity, double[] trust) {
    this.draft = draft;
    this.sensitivity = sensitivity;
    this.trust = trust;
    for (int origin = 0; origin < trust.length; origin++) {
      Route route = draft.route(origin);
      route.senders().forEach(sender -> removals.add(forecast(draft.without(route, sender))));
      List<Integer> near = draft.possibleSenders(route);
      for (int sender : near) {
        Route longer = draft.with(route, sender);
        addIfNew(longer, route);
        // A quiet node may be worth hearing only once a relay carries it further.
        draft.possibleSenders(longer).stream()
            .filter(next -> !near.contains(next))
            .forEach(next -> addIfNew(draft.with(longer, next), longer));
        route.senders().stream()
            .skip(1)
            .map(old -> draft.without(longer, old))
            .filter(other -> other.senders().contains(sender))
            .forEach(other -> additions.add(forecast(other)));
      }
    }
    removals.sort(Comparator.comparingDouble(Move::msd));
  }

  /** Returns the moves that keep within the budgets, by forecast MSD. */
  List<Move> ranked() {
    List<Move> moves = new ArrayList<>(removals);
    List<Move> thriftiest = byLossPerEnergy();
    for (Move addition : additions) {
      if (isFeasible(addition)) {
        moves.add(addition);
      } else if (addition.msd() < 0) {
        removals.stream()
            .filter(
                removal ->
                    draft.allows(addition.energy() + removal.energy())
                        && !removal.touches(addition))
            .map(addition::and)
            .filter(this::isFeasible)
            .limit(SWAPS_PER_ADDITION)
            .forEach(moves::add);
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
    if (additions.isEmpty() || random.nextInt(3) == 0) {
      return shuffled.stream().findFirst();
    }
    return paidFor(additions.get(random.nextInt(additions.size())), shuffled);
  }

  /** Returns the removals, those that lose least MSD for the energy that they save first. */
  List<Move> byLossPerEnergy() {
    return removals.stream()
        .sorted(
            Comparator.comparingDouble(
                removal -> removal.msd() / Math.max(1e-100, -removal.energy())))
        .toList();
  }

  private Optional<Move> paidFor(Move addition, List<Move> removalsInOrder) {
    Move move = addition;
    for (Move removal : removalsInOrder) {
      if (!draft.allows(move.energy()) && !removal.touches(move)) {
        move = move.and(removal);
      }
    }
    if (isFeasible(move)) {
      return Optional.of(move);
    }
    Move overLocalBudget = move;
    return removalsInOrder.stream()
        .filter(removal -> !removal.touches(overLocalBudget))
        .map(move::and)
        .filter(this::isFeasible)
        .findFirst();
  }

  private boolean isFeasible(Move move) {
    if (!draft.allows(move.energy())) {
      return false;
    }
    List<Route> old = draft.replace(move.routes());
    boolean feasible = draft.isFeasible();
    draft.replace(old);
    return feasible;
  }

  private void addIfNew(Route longer, Route shorter) {
    ToIntFunction<Route> hops = route -> route.stops().stream().mapToInt(Route.Stop::hops).sum();
    if (longer.stops().size() > shorter.stops().size()
        || hops.applyAsInt(longer) < hops.applyAsInt(shorter)) {
      additions.add(forecast(longer));
    }
  }

  private Move forecast(Route route) {
    Route old = draft.route(route.origin());
    Map<Integer, List<Integer>> before = new TreeMap<>();
    for (Route either : List.of(old, route)) {
      either
          .stops()
          .forEach(
              stop ->
                  before.computeIfAbsent(stop.node(), node -> List.copyOf(draft.consulted(node))));
    }
    double energy = draft.energy();
    draft.replace(route);
    List<Sensitivity.Shift> shifts = new ArrayList<>();
    before.forEach(
        (node, consulted) -> {
          if (!consulted.equals(draft.consulted(node))) {
            Map<Integer, Double> change = new TreeMap<>();
            addWeights(change, node, consulted, -1);
            addWeights(change, node, draft.consulted(node), 1);
            change.forEach(
                (origin, amount) -> shifts.add(new Sensitivity.Shift(node, origin, amount)));
          }
        });
    Move move = new Move(List.of(route), sensitivity.change(shifts), draft.energy() - energy);
    draft.replace(old);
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
