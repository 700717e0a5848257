package io.hopsim.planner.internal.milp;

import io.hopsim.firmware.Route;
import io.hopsim.planner.internal.routes.RoutePlan;
import io.hopsim.planner.internal.routes.ScaledProblem;
import io.hopsim.planner.internal.solver.LinearProgram;
import io.hopsim.planner.internal.solver.LinearProgram.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * (P1) as a MILP for any hop limit on any directed graph. Each term 1 / s is convex, so tangents
 * bound it from below, and it is exact wherever there is one. Only the broadcasts are binary.
 */
public final class TangentModel {
  /** The most binary variables that a few gigabytes hold. */
  public static final int LARGEST = 300_000;

  /** Bounds have slack, since ojAlgo's presolve takes rounding at a tight one as infeasible. */
  private static final double SLACK = 1.001;

  private static final double NEARBY_ESTIMATES = 1.3;

  private final ScaledProblem instance;
  private final LinearProgram program = new LinearProgram();
  private final List<Broadcast> broadcasts = new ArrayList<>();

  /** For each node, the precision that each variable brings it. */
  private final List<Map<Integer, Double>> gains;

  private final int[] sums;
  private final int[] terms;
  private final List<NavigableSet<Double>> touched;

  public TangentModel(ScaledProblem instance) {
    this.instance = instance;
    gains = Stream.<Map<Integer, Double>>generate(TreeMap::new).limit(instance.size).toList();
    touched = Stream.<NavigableSet<Double>>generate(TreeSet::new).limit(instance.size).toList();
    sums = new int[instance.size];
    terms = new int[instance.size];
    IntStream.range(0, instance.size).forEach(this::addOrigin);
    IntStream.range(0, instance.size).forEach(this::addObjectiveTerm);
    Broadcast.addBudgets(program, instance, broadcasts);
  }

  /** Returns, without building it, whether the model has at most this many binary variables. */
  public static boolean fits(ScaledProblem instance, int binaries) {
    int room = binaries;
    for (int origin = 0; origin < instance.size && room >= 0; origin++) {
      room -= RelayOption.forOrigin(instance, origin, room).size();
    }
    return room >= 0;
  }

  public LinearProgram program() {
    return program;
  }

  /** Adds tangents across each node's whole range, each {@code ratio} times the one before. */
  public void addTangentGrid(double ratio) {
    for (int node = 0; node < instance.size; node++) {
      addTangents(node, 0, Double.POSITIVE_INFINITY, ratio);
    }
  }

  /** Adds a finer grid where plans like this one are, about one estimate either way. */
  void addTangentsAround(RoutePlan draft, double ratio) {
    for (int node = 0; node < instance.size; node++) {
      double sum = draft.information(node);
      double reach = NEARBY_ESTIMATES * (sum / (draft.consulted(node).size() + 1));
      addTangents(node, sum - reach, sum + reach, ratio);
    }
  }

  /** Makes the model exact at this plan, and returns whether it was not already. */
  public boolean addTangentsAt(RoutePlan draft) {
    int before = program.rows.size();
    for (int node = 0; node < instance.size; node++) {
      addTangent(node, draft.information(node), 1 + 1e-4);
    }
    return program.rows.size() > before;
  }

  Map<Integer, Double> encode(RoutePlan draft) {
    Map<Integer, Double> values = new TreeMap<>();
    for (Broadcast broadcast : broadcasts) {
      Route.Stop stop = new Route.Stop(broadcast.sender(), broadcast.depth(), /* sends= */ true);
      boolean made = draft.route(broadcast.origin()).stops().contains(stop);
      values.put(broadcast.variable(), made ? 1.0 : 0.0);
    }
    return values;
  }

  public RoutePlan decode(List<Double> values) {
    return Broadcast.decode(instance, broadcasts, values);
  }

  private void addOrigin(int origin) {
    List<Integer> variables = new ArrayList<>();
    Map<Integer, List<Integer>> bySender = new TreeMap<>();
    Map<Integer, List<Integer>> byListener = new TreeMap<>();
    for (RelayOption option : RelayOption.forOrigin(instance, origin, Integer.MAX_VALUE)) {
      String name = "send_" + (origin + 1) + "_by_" + (option.sender() + 1);
      int variable = program.indicator(name + "_depth_" + option.depth(), true);
      variables.add(variable);
      broadcasts.add(new Broadcast(origin, option.sender(), option.depth(), variable));
      bySender.computeIfAbsent(option.sender(), key -> new ArrayList<>()).add(variable);
      if (option.depth() > 0) {
        program.needsOneOf(variable, option.feeders().stream().map(variables::get).toList());
      }
      for (int listener : option.informs()) {
        if (instance.accepts(listener, option.depth() + 1)) {
          byListener.computeIfAbsent(listener, key -> new ArrayList<>()).add(variable);
        }
      }
    }
    bySender.values().forEach(depths -> program.limitCount(depths, 1));
    Map<List<Integer>, Integer> shared = new HashMap<>();
    byListener.forEach(
        (listener, supports) -> {
          // A node that takes all it hears makes no choice, so it needs no variable of its own.
          boolean chooses = instance.maxConsulted(listener) < instance.size - 1;
          int variable = supports.size() == 1 ? supports.get(0) : shared.getOrDefault(supports, -1);
          if (chooses || variable < 0) {
            variable =
                program.indicator("consult_" + (origin + 1) + "_at_" + (listener + 1), false);
            program.needsOneOf(variable, supports);
            if (supports.size() > 1) {
              program.needsOneOf(variable, List.of(variables.get(0)));
            }
          }
          if (!chooses) {
            shared.put(supports, variable);
          }
          gains.get(listener).put(variable, instance.precision[origin]);
        });
  }

  private void addObjectiveTerm(int node) {
    double own = instance.precision[node];
    double most = SLACK * most(node);
    sums[node] = program.add(new Variable("s_" + (node + 1), own / SLACK, most, false, 0));
    terms[node] = program.add(new Variable("z_" + (node + 1), 1 / most, SLACK / own, false, 1));
    program.between(-own, -own, gains.get(node)).add(sums[node], -1);
    program.limitCount(gains.get(node).keySet(), instance.maxConsulted(node));
    // No estimate gains more than it would as the only one, which tangents alone do not know.
    LinearProgram.Row alone = program.atLeast(1 / own, Map.of(terms[node], 1.0));
    gains.get(node).forEach((variable, gain) -> alone.add(variable, 1 / own - 1 / (own + gain)));
  }

  private void addTangents(int node, double from, double to, double ratio) {
    double most = most(node);
    double least =
        instance.precision[node]
            + gains.get(node).values().stream().mapToDouble(Double::doubleValue).min().orElse(0);
    for (double point = Math.max(from, least); point < Math.min(to, most) * ratio; point *= ratio) {
      addTangent(node, Math.min(point, most), Math.sqrt(ratio));
    }
  }

  private double most(int node) {
    return instance.precision[node]
        + gains.get(node).values().stream().mapToDouble(Double::doubleValue).sum();
  }

  /** Adds z >= 2 / t - s / t^2, unless there is a tangent within {@code ratio} of t. */
  private void addTangent(int node, double point, double ratio) {
    if (touched.get(node).subSet(point / ratio, point * ratio).isEmpty()) {
      touched.get(node).add(point);
      program.atLeast(2, Map.of(terms[node], point, sums[node], 1 / point));
    }
  }
}
