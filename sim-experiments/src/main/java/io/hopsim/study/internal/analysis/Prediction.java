package io.hopsim.study.internal.analysis;

import io.hopsim.scenario.internal.run.RunSettings;
import io.hopsim.simulation.Simulation;
import io.hopsim.simulation.Workload;
import io.hopsim.study.internal.preparation.CaseTheory;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.theory.MsdTheory;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What the theory says of one case. Figures that it does not give are NaN, or arrays of length 0.
 *
 * @param note why something is missing; empty if nothing is
 */
@SuppressWarnings("ArrayRecordComponent") // A curve can have millions of points.
public record Prediction(
    boolean diverges,
    double[] nodes,
    double[] curve,
    double firstOrder,
    double bound,
    String note) {

  private static final double MOST_WORK_PER_CURVE = 1e10;

  /** Nodes times dimension up to which the bound's dense eigenvalues are cheap. */
  private static final int LARGEST_FOR_BOUND = 400;

  public static Prediction of(PreparedCase prepared, boolean simulated) {
    RunSettings.Theory wish = prepared.setup().run().theory();
    Optional<String> obstacle = CaseTheory.obstacle(prepared);
    if (wish == RunSettings.Theory.OFF || obstacle.isPresent()) {
      return none(
          false,
          wish == RunSettings.Theory.OFF ? "" : "no theory: it does not cover " + obstacle.get());
    }
    Workload workload = prepared.simulation().workload();
    MsdTheory exact = CaseTheory.of(prepared, MsdTheory.Order.EXACT);
    // With no simulation, the theory is all that the user came for, so it may take longer.
    int patience = wish == RunSettings.Theory.ON ? 100 : simulated ? 1 : 10;
    if (exact.work() > patience * CaseTheory.MOST_WORK_PER_STEP) {
      return none(
          false,
          "no theory: it would dominate the run"
              + (exact.work() > 100 * CaseTheory.MOST_WORK_PER_STEP
                  ? ""
                  : " (run.theory=on asks for it)"));
    }
    if (CaseTheory.missesDeadlines(prepared)) {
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
            prepared.iterations(),
            workload.firmware().rounds().every(),
            wish == RunSettings.Theory.ON
                ? Double.POSITIVE_INFINITY
                : patience * MOST_WORK_PER_CURVE / exact.work());
    double firstOrder =
        CaseTheory.of(prepared, MsdTheory.Order.FIRST)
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
            ? caveat(prepared)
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

  private static double[] curve(
      MsdTheory theory, double steady, int iterations, int every, double mostSteps) {
    double[] curve = new double[iterations];

    Supplier<double[]> next = theory.learningCurve();
    int settled = 0;
    for (int i = 0; i < iterations; i++) {
      if (settled >= 10 * every) {
        curve[i] = every == 1 ? steady : curve[i - every];
        continue;
      }
      if (i > mostSteps) {
        return new double[0];
      }
      curve[i] = MsdTheory.network(next.get());
      settled =
          Math.abs(curve[i] / (every == 1 ? steady : i < every ? 0 : curve[i - every]) - 1) < 1e-6
              ? settled + 1
              : 0;
    }
    return curve;
  }

  private static String caveat(PreparedCase prepared) {
    Simulation simulation = prepared.simulation();

    if (simulation.radio().isLossFree()) {
      return "";
    }
    if (simulation.mac().sharesMedium() && simulation.radio().coverage().hasFaintSignals()) {
      return "the theory leaves out interference from signals below the sensitivity";
    }
    return prepared.exchange().isExactUnderLoss()
        ? ""
        : "with relays and loss the theory is close, not exact";
  }
}
