package io.hopsim.study;

import io.hopsim.agent.Diffusion;
import io.hopsim.simulation.Pacing;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Timing;
import io.hopsim.simulation.Workload;
import io.hopsim.theory.MsdTheory;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What the theory says of one case. Figures that it does not give are NaN, or arrays of length 0.
 *
 * @param note why something is missing; empty if nothing is
 */
@SuppressWarnings("ArrayRecordComponent") // A curve can have millions of points.
record Prediction(
    boolean diverges,
    double[] nodes,
    double[] curve,
    double firstOrder,
    double bound,
    String note) {
  /** Operations per iteration beyond which the theory would dominate a run: about 450 nodes. */
  private static final double MOST_WORK_PER_STEP = 5e6;

  private static final double MOST_WORK_PER_CURVE = 1e10;

  /** Nodes times dimension up to which the bound's dense eigenvalues are cheap. */
  private static final int LARGEST_FOR_BOUND = 400;

  static Prediction of(Prepared prepared, boolean simulated) {
    String wish = prepared.setup().extras().theory();
    Optional<String> obstacle = obstacle(prepared);
    if (wish.equals("off") || obstacle.isPresent()) {
      return none(
          false, wish.equals("off") ? "" : "no theory: it does not cover " + obstacle.get());
    }
    Workload workload = prepared.simulation().workload();
    boolean combineFirst =
        workload.algorithm() instanceof Diffusion diffusion && diffusion.combineFirst();
    Function<MsdTheory.Order, MsdTheory> theory =
        order ->
            new MsdTheory(
                workload.model(),
                workload.firmware(),
                prepared.setup().mode(),
                order,
                combineFirst);
    MsdTheory exact = theory.apply(MsdTheory.Order.EXACT);
    // With no simulation, the theory is all that the user came for, so it may take longer.
    int patience = wish.equals("on") ? 100 : simulated ? 1 : 10;
    if (exact.work() > patience * MOST_WORK_PER_STEP) {
      return none(
          false,
          "no theory: it would dominate the run"
              + (exact.work() > 100 * MOST_WORK_PER_STEP ? "" : " (run.theory=on asks for it)"));
    }
    if (missesDeadlines(prepared.simulation())) {
      return none(false, "no theory: it does not cover a period too short for the relays");
    }
    Optional<double[]> nodes = exact.steadyState();
    if (nodes.isEmpty()) {
      return none(true, "");
    }
    double[] curve =
        curve(
            exact,
            MsdTheory.network(nodes.get()),
            prepared.setup().iterations(),
            wish.equals("on")
                ? Double.POSITIVE_INFINITY
                : patience * MOST_WORK_PER_CURVE / exact.work());
    double firstOrder =
        theory
            .apply(MsdTheory.Order.FIRST)
            .steadyState()
            .map(MsdTheory::network)
            .orElse(Double.NaN);
    double bound =
        nodes.get().length * workload.model().dimension() > LARGEST_FOR_BOUND
            ? Double.NaN
            : exact.paperBound().orElse(Double.NaN);
    return new Prediction(
        false,
        nodes.get(),
        curve,
        firstOrder,
        bound,
        curve.length > 0
            ? ""
            : "no theory curve: it would dominate the run (run.theory=on asks for it)");
  }

  double steady() {
    return MsdTheory.network(nodes);
  }

  double at(int iteration) {
    return curve.length == 0 ? Double.NaN : curve[iteration - 1];
  }

  double atNode(int node) {
    return nodes.length == 0 ? Double.NaN : nodes[node];
  }

  private static Prediction none(boolean diverges, String note) {
    return new Prediction(diverges, new double[0], new double[0], Double.NaN, Double.NaN, note);
  }

  private static double[] curve(MsdTheory theory, double steady, int iterations, double mostSteps) {
    double[] curve = new double[iterations];
    Arrays.fill(curve, steady);
    Supplier<double[]> next = theory.learningCurve();
    int settled = 0;
    for (int i = 0; i < iterations && settled < 10; i++) {
      if (i > mostSteps) {
        return new double[0];
      }
      curve[i] = MsdTheory.network(next.get());
      settled = Math.abs(curve[i] / steady - 1) < 1e-6 ? settled + 1 : 0;
    }
    return curve;
  }

  private static Optional<String> obstacle(Prepared prepared) {
    Simulation simulation = prepared.simulation();
    Workload workload = simulation.workload();
    Timing timing = simulation.timing();
    if (prepared.tables().isEmpty()
        || !(workload.algorithm() instanceof Diffusion diffusion)
        || diffusion.adaptiveWeights()) {
      return Optional.of("nodes that choose their own relays or weights");
    } else if (workload.recording().isPresent()) {
      return Optional.of("recorded data");
    } else if (!workload.changes().isEmpty()) {
      return Optional.of("changes during the run");
    } else if (IntStream.range(0, prepared.topology().size())
        .anyMatch(node -> simulation.radio().battery(node).isPresent())) {
      return Optional.of("batteries");
    } else if (!simulation.radio().isLossFree() || !simulation.mac().isDeterministic()) {
      return Optional.of("lost frames");
    } else if (!timing.hasCommonClock() || diffusion.maxAge().isPresent()) {
      return Optional.of("own clocks or a maximum age");
    }
    return Optional.empty();
  }

  /**
   * Slots always fit their period. The ideal MAC has to be rehearsed, which a large network feels.
   */
  private static boolean missesDeadlines(Simulation simulation) {
    Timing timing = simulation.timing();
    return !simulation.mac().sharesMedium()
        && timing.period()
            < Pacing.shortestPeriod(
                simulation.workload(),
                simulation.radio(),
                simulation.mac(),
                timing.mode(),
                timing.jitter());
  }
}
