package io.hopsim.study.internal.analysis;

import io.hopsim.scenario.internal.run.RunSettings;
import io.hopsim.simulation.Simulation;
import io.hopsim.study.internal.preparation.CaseTheory;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.theory.MsdTheory;
import io.hopsim.theory.internal.SteadyRound;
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
    Optional<SteadyRound> round,
    double[] curve,
    double firstOrder,
    double bound,
    String note) {

  private static final String NOT_COVERED = "no theory: it does not cover ";
  private static final double MOST_WORK_PER_CURVE = 1e10;

  /** How many times the usual work {@code run.theory=on} allows. */
  private static final int PATIENCE_IF_ASKED = 100;

  /** With no simulation, the theory is all that the user came for, so it may take longer. */
  private static final int PATIENCE_IF_ALONE = 10;

  /** A curve that changes by less than this share in each of ten rounds repeats from then on. */
  private static final double AT_REST = 1e-6;

  /** Nodes times dimension up to which the bound's dense eigenvalues are cheap. */
  private static final int LARGEST_FOR_BOUND = 400;

  public static Prediction of(PreparedCase prepared, boolean simulated) {
    RunSettings.Theory wish = prepared.setup().run().theory();
    if (wish == RunSettings.Theory.OFF) {
      return none(false, "");
    }
    Optional<String> obstacle = CaseTheory.obstacle(prepared);
    if (obstacle.isPresent()) {
      return none(false, NOT_COVERED + obstacle.get());
    }
    MsdTheory exact = CaseTheory.of(prepared, MsdTheory.Order.EXACT);
    boolean asked = wish == RunSettings.Theory.ON;
    int patience = simulated ? 1 : PATIENCE_IF_ALONE;
    if (exact.work() > PATIENCE_IF_ASKED * CaseTheory.MOST_WORK_PER_STEP) {
      return none(false, "no theory: it would dominate the run");
    }
    if (!asked && exact.work() > patience * CaseTheory.MOST_WORK_PER_STEP) {
      return none(false, "no theory: it would dominate the run (run.theory=on asks for it)");
    }
    if (CaseTheory.missesDeadlines(prepared)) {
      return none(false, "no theory: it does not cover a period too short for the relays");
    }
    Optional<SteadyRound> round = exact.steadyRound();
    if (round.isEmpty()) {
      return none(true, "");
    }
    double mostSteps =
        asked ? Double.POSITIVE_INFINITY : patience * MOST_WORK_PER_CURVE / exact.work();
    double[] curve = curve(prepared, exact, round.get().mean(), mostSteps);
    double firstOrder = CaseTheory.steadyMsd(prepared, MsdTheory.Order.FIRST);
    boolean small = prepared.nodes() * prepared.model().dimension() <= LARGEST_FOR_BOUND;
    double bound = small ? exact.paperBound().orElse(Double.NaN) : Double.NaN;
    String note =
        curve.length > 0
            ? caveat(prepared)
            : "no theory curve: it would dominate the run (run.theory=on asks for it)";
    return new Prediction(false, round, curve, firstOrder, bound, note);
  }

  /**
   * Returns what is left of it for a run in which batteries ran flat, which the theory knows
   * nothing of.
   */
  static Prediction despiteDeaths(PreparedCase prepared) {
    boolean wanted = prepared.setup().run().theory() != RunSettings.Theory.OFF;
    return none(
        false, wanted ? NOT_COVERED + CaseTheory.obstacle(prepared, true).orElseThrow() : "");
  }

  double steady() {
    return round.map(SteadyRound::mean).orElse(Double.NaN);
  }

  double peak() {
    return round.map(SteadyRound::peak).orElse(Double.NaN);
  }

  double at(int iteration) {
    return curve.length == 0 ? Double.NaN : curve[iteration - 1];
  }

  double atNode(int node) {
    return round.map(steady -> steady.nodes()[node]).orElse(Double.NaN);
  }

  private static Prediction none(boolean diverges, String note) {
    return new Prediction(diverges, Optional.empty(), new double[0], Double.NaN, Double.NaN, note);
  }

  private static double[] curve(
      PreparedCase prepared, MsdTheory theory, double steady, double mostSteps) {
    int every = prepared.every();
    double[] curve = new double[prepared.iterations()];
    Supplier<double[]> next = theory.learningCurve();
    int settled = 0;
    for (int i = 0; i < curve.length; i++) {
      double roundAgo = i < every ? 0 : curve[i - every];
      double atRest = every == 1 ? steady : roundAgo;
      if (settled >= 10 * every) {
        curve[i] = atRest;
        continue;
      }
      if (i > mostSteps) {
        return new double[0];
      }
      curve[i] = MsdTheory.network(next.get());
      settled = Math.abs(curve[i] / atRest - 1) < AT_REST ? settled + 1 : 0;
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
    if (simulation.radio().coverage().differsByChannel()) {
      return "the theory takes each round's channels as drawn afresh, so it is close, not exact";
    }
    return prepared.exchange().isExactUnderLoss()
        ? ""
        : "with relays and loss the theory is close, not exact";
  }
}
