package io.hopsim.planner.internal.routes;

import io.hopsim.firmware.Firmware;
import io.hopsim.firmware.Route;
import io.hopsim.firmware.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;

/** A plan under construction: a route for each estimate, with its running cost and objective. */
public final class RoutePlan {
  /** Stops visited, which only hundreds of nodes at many hops exceed. */
  private static final long MOST_TRIMMING = 3_000_000;

  private final ScaledProblem instance;
  private final Route[] routes;

  /** For each node, the other origins that it may consult, most precise first. */
  private final List<List<Integer>> arrivals;

  private final Comparator<Integer> byPrecision;
  private final double[] information;
  private final int[] broadcasts;

  /** The nodes at which one of two routes arrives and the other does not. Scratch: all false. */
  private final boolean[] differs;

  private double objective;
  private double energy;
  private int overdrawn;

  /** Starts with every node silent. */
  public RoutePlan(ScaledProblem instance) {
    this.instance = instance;
    routes = new Route[instance.size];
    Arrays.setAll(routes, origin -> instance.route(origin, node -> false));
    arrivals = Stream.<List<Integer>>generate(ArrayList::new).limit(instance.size).toList();
    byPrecision =
        Comparator.<Integer>comparingDouble(origin -> -instance.precision[origin])
            .thenComparingInt(origin -> origin);
    information = instance.precision.clone();
    broadcasts = new int[instance.size];
    differs = new boolean[instance.size];
    objective = exactObjective();
  }

  public static RoutePlan of(ScaledProblem instance, IntFunction<Route> routes) {
    RoutePlan draft = new RoutePlan(instance);
    // Summing once at the end keeps this quadratic where every node hears every other.
    for (int origin = 0; origin < instance.size; origin++) {
      draft.install(routes.apply(origin), node -> {});
    }
    IntStream.range(0, instance.size).forEach(draft::resum);
    return draft;
  }

  public static RoutePlan of(ScaledProblem instance, Firmware firmware) {
    BiPredicate<Integer, Integer> sends =
        (node, origin) -> firmware.row(node, origin).filter(Source::sent).isPresent();
    return of(instance, origin -> instance.route(origin, node -> sends.test(node, origin)));
  }

  public RoutePlan copy() {
    return of(instance, this::route);
  }

  public int size() {
    return routes.length;
  }

  public Route route(int origin) {
    return routes[origin];
  }

  /** Returns the origin's route with one more sender. */
  public Route with(Route route, int sender) {
    Set<Integer> senders = new HashSet<>(route.senders());
    return instance.route(route.origin(), node -> node == sender || senders.contains(node));
  }

  /** Returns the origin's route without a sender, and without the relays that depended on it. */
  public Route without(Route route, int sender) {
    Set<Integer> senders = new HashSet<>(route.senders());
    return instance.route(route.origin(), node -> node != sender && senders.contains(node));
  }

  /** Returns the nodes that have the estimate in time to send it on, and do not. */
  public List<Integer> possibleSenders(Route route) {
    return route.stops().stream()
        .filter(stop -> !stop.sends() && stop.hops() < instance.maxHops)
        .map(Route.Stop::node)
        .filter(node -> instance.capacity[node] > 0)
        .toList();
  }

  /** Installs a route, within the budgets or not, and returns the one that it replaces. */
  public Route replace(Route route) {
    return install(route, this::resum);
  }

  private Route install(Route route, IntConsumer affected) {
    int origin = route.origin();
    Route old = routes[origin];
    routes[origin] = route;
    count(old, -1);
    count(route, 1);
    for (Route either : List.of(old, route)) {
      for (Route.Stop stop : either.stops()) {
        if (differs[stop.node()]) {
          toggleArrival(stop.node(), origin);
          affected.accept(stop.node());
          differs[stop.node()] = false;
        }
      }
    }
    return old;
  }

  /** Drops the broadcasts that the objective does not miss, as far as a few seconds' work goes. */
  public void trim() {
    long work = 0;
    for (int origin = 0; origin < instance.size && work < MOST_TRIMMING; origin++) {
      List<Integer> senders = routes[origin].senders();
      work += (long) senders.size() * routes[origin].stops().size();
      for (int i = senders.size() - 1; i >= 0; i--) {
        double before = objective;
        Route kept = replace(without(routes[origin], senders.get(i)));
        if (objective > before * (1 + 1e-13)) {
          replace(kept);
        }
      }
    }
  }

  /** Installs routes of different origins, and returns those that they replace. */
  public List<Route> replace(List<Route> newRoutes) {
    List<Route> old = new ArrayList<>();
    newRoutes.forEach(route -> old.add(replace(route)));
    return old;
  }

  public boolean isFeasible() {
    return overdrawn == 0 && allows(0);
  }

  /** Returns whether the network budget has room for this much more. */
  public boolean allows(double moreEnergy) {
    // The running sum drifts, which must not make silence look unaffordable on a budget of zero.
    return instance.budget.allows(energy + moreEnergy - 1e-11 * instance.peakCost);
  }

  public boolean canAfford(int sender) {
    return broadcasts[sender] < instance.capacity[sender] && allows(instance.cost[sender]);
  }

  public boolean isOverdrawn(int node) {
    return broadcasts[node] > instance.capacity[node];
  }

  public double energy() {
    return energy;
  }

  public double objective() {
    return objective;
  }

  /** Returns the objective free of the drift in the running sum. */
  public double exactObjective() {
    return Arrays.stream(information).map(sum -> 1 / sum).sum();
  }

  /** Returns s_k, the summed precision of all that a node consults. */
  public double information(int node) {
    return information[node];
  }

  /** Returns a view of the other nodes that a node consults. */
  public List<Integer> consulted(int node) {
    List<Integer> all = arrivals.get(node);
    int most = instance.maxConsulted(node);
    return all.size() <= most ? all : all.subList(0, most);
  }

  /** Returns the tables, weighted by the problem's rule. */
  public Firmware firmware() {
    Firmware limited =
        Firmware.of(List.of(routes))
            .reweighted((node, source) -> consults(node, source.origin()) ? 1 : 0);
    return instance.problem.weighting().apply(limited);
  }

  /** Returns a hash of who sends what, wide enough to stand for the plan. */
  public long signature() {
    long hash = 0;
    for (Route route : routes) {
      for (Route.Stop stop : route.stops()) {
        if (stop.sends()) {
          hash += new SplitMix64((long) route.origin() * instance.size + stop.node()).nextLong();
        }
      }
    }
    return hash;
  }

  private boolean consults(int node, int origin) {
    return origin == node || Collections.binarySearch(consulted(node), origin, byPrecision) >= 0;
  }

  /** Adds a route's broadcasts to the totals, or with a sign of -1 takes them off. */
  private void count(Route route, int sign) {
    for (Route.Stop stop : route.stops()) {
      int node = stop.node();
      if (stop.sends()) {
        overdrawn -= isOverdrawn(node) ? 1 : 0;
        broadcasts[node] += sign;
        overdrawn += isOverdrawn(node) ? 1 : 0;
        energy += sign * instance.cost[node];
      }
      if (stop.hops() > 0 && instance.accepts(node, stop.hops())) {
        differs[node] = !differs[node];
      }
    }
  }

  private void toggleArrival(int node, int origin) {
    List<Integer> origins = arrivals.get(node);
    int position = Collections.binarySearch(origins, origin, byPrecision);
    if (position >= 0) {
      origins.remove(position);
    } else {
      origins.add(-position - 1, origin);
    }
  }

  private void resum(int node) {
    double sum = instance.precision[node];
    for (int consulted : consulted(node)) {
      sum += instance.precision[consulted];
    }
    objective += 1 / sum - 1 / information[node];
    information[node] = sum;
  }
}
