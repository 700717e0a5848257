package io.hopsim.planner.internal.milp;

import io.hopsim.firmware.Route;
import io.hopsim.planner.internal.routes.Deadline;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.ScaledProblem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A lower bound on (P1) that needs no solver, by Lagrangian relaxation. Each node pays a price for
 * each estimate that it consults, and each broadcast earns the prices of those who hear it. Any
 * prices give a valid bound, and subgradient steps improve them.
 */
public final class DualBound {
  private static final int STEPS = 400;

  // A step aims at this multiple of the gap to the plan, which decays so that the prices settle.
  private static final double FIRST_AIM = 1.5;
  private static final double DECAY = 0.99;

  /** The use of one estimate at one node. */
  private static final class Use {
    final double precision;
    double price;
    double slope;

    Use(double precision) {
      this.precision = precision;
    }
  }

  /** One possible broadcast. */
  private static final class Frame {
    final int sender;
    final List<Use> serves = new ArrayList<>();
    double earnings;

    Frame(int sender) {
      this.sender = sender;
    }
  }

  private final ScaledProblem instance;
  private final List<List<Use>> uses;

  /** For each origin that can speak, its own broadcast and then its possible relays. */
  private final List<List<Frame>> frames = new ArrayList<>();

  /** The price of a frame within each node's own budget. */
  private final double[] localPrices;

  private final double[] localSlopes;

  private DualBound(ScaledProblem instance, RoutePlan start) {
    this.instance = instance;
    uses = Stream.<List<Use>>generate(ArrayList::new).limit(instance.size).toList();
    localPrices = new double[instance.size];
    localSlopes = new double[instance.size];
    for (int origin = 0; origin < instance.size; origin++) {
      Route route = instance.widestRoute(origin);
      Map<Integer, Use> reached = new HashMap<>();
      for (Route.Stop stop : route.stops()) {
        if (stop.hops() > 0 && instance.accepts(stop.node(), stop.hops())) {
          Use use = new Use(instance.precision[origin]);
          use.price = use.precision / Math.pow(start.information(stop.node()), 2);
          uses.get(stop.node()).add(use);
          reached.put(stop.node(), use);
        }
      }
      List<Frame> own = route.senders().stream().map(Frame::new).toList();
      for (Frame frame : own) {
        for (int listener : instance.topology.successors(frame.sender)) {
          Use use = frame.sender == origin ? reached.remove(listener) : reached.get(listener);
          Optional.ofNullable(use).ifPresent(frame.serves::add);
        }
      }
      if (!own.isEmpty()) {
        frames.add(own);
      }
    }
  }

  /** Returns the bound in scaled units. The plan supplies first prices and the step lengths. */
  public static double of(ScaledProblem instance, RoutePlan plan, Deadline deadline) {
    DualBound dual = new DualBound(instance, plan);
    double best = 0;
    for (int step = 0; step < STEPS && (step == 0 || !deadline.isOver()); step++) {
      double value = dual.consult() + dual.broadcast();
      best = Math.max(best, value);
      dual.move((plan.objective() - value) * FIRST_AIM * Math.pow(DECAY, step));
    }
    return best;
  }

  /** Each node buys precision, cheapest first, while that lowers 1 / s by more than it costs. */
  private double consult() {
    double value = 0;
    for (int node = 0; node < instance.size; node++) {
      uses.get(node).sort(Comparator.comparingDouble(use -> use.price / use.precision));
      double information = instance.precision[node];
      for (Use use : uses.get(node)) {
        double wanted = Math.sqrt(use.precision / use.price);
        use.slope = Math.max(0, Math.min(1, (wanted - information) / use.precision));
        information += use.slope * use.precision;
        value += use.slope * use.price;
      }
      value += 1 / information;
    }
    return value;
  }

  /** Makes the broadcasts that profit, at the energy price that just meets the network budget. */
  private double broadcast() {
    double high = 0;
    for (List<Frame> chain : frames) {
      double total = 0;
      for (Frame frame : chain) {
        frame.earnings = -localPrices[frame.sender];
        frame.serves.forEach(use -> frame.earnings += use.price);
        total += Math.max(0, frame.earnings);
      }
      for (Frame frame : chain) {
        double cost = instance.cost[frame.sender];
        high = Math.max(high, cost > 0 ? total / cost : 0);
      }
    }
    double network = instance.budget.network();
    double low = Double.isInfinite(network) ? 0 : high * 1e-12;
    high = Double.isInfinite(network) ? 0 : high;
    while (high > low * 1.001) {
      double price = Math.sqrt(low * high);
      double[] spent = {0};
      trade(price, frame -> spent[0] += instance.cost[frame.sender]);
      if (spent[0] > network) {
        low = price;
      } else {
        high = price;
      }
    }
    double value = high == 0 ? 0 : -high * network;
    for (int node = 0; node < instance.size; node++) {
      localSlopes[node] = -instance.capacity[node];
      value -= localPrices[node] * instance.capacity[node];
    }
    return value
        - trade(
            high,
            frame -> {
              frame.serves.forEach(use -> use.slope--);
              localSlopes[frame.sender]++;
            });
  }

  private double trade(double energyPrice, Consumer<Frame> made) {
    double total = 0;
    for (List<Frame> chain : frames) {
      double profit = Math.min(0, margin(chain.get(0), energyPrice));
      for (Frame frame : chain) {
        profit += Math.max(0, margin(frame, energyPrice));
      }
      for (int i = 0; i < chain.size() && profit > 0; i++) {
        if (i == 0 || margin(chain.get(i), energyPrice) > 0) {
          made.accept(chain.get(i));
        }
      }
      total += Math.max(0, profit);
    }
    return total;
  }

  private double margin(Frame frame, double energyPrice) {
    return frame.earnings - energyPrice * instance.cost[frame.sender];
  }

  private void move(double hopedGain) {
    double norm = 1e-12;
    for (int node = 0; node < instance.size; node++) {
      double slope = localSlopes[node];
      norm += localPrices[node] > 0 || slope > 0 ? slope * slope : 0;
      for (Use use : uses.get(node)) {
        norm += use.price > 0 || use.slope > 0 ? use.slope * use.slope : 0;
      }
    }
    double length = Math.max(0, hopedGain) / Math.max(norm, 1e-3);
    for (int node = 0; node < instance.size; node++) {
      localPrices[node] = Math.max(0, localPrices[node] + length * localSlopes[node]);
      uses.get(node).forEach(use -> use.price = Math.max(0, use.price + length * use.slope));
    }
  }
}
