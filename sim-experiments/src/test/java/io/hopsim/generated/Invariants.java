package io.hopsim.generated;

import io.hopsim.choice.AlgorithmChoice;
import io.hopsim.core.InputException;
import io.hopsim.input.TextFile;
import io.hopsim.results.Outcome;
import io.hopsim.results.Results;
import io.hopsim.results.Sheet;
import io.hopsim.scenario.Case;
import io.hopsim.scenario.Scenario;
import io.hopsim.scenario.StoredScenario;
import io.hopsim.simulation.Change;
import io.hopsim.simulation.Simulation;
import io.hopsim.study.Studies;
import io.hopsim.study.Study;
import io.hopsim.study.Workers;
import io.hopsim.study.internal.preparation.PreparedCase;
import io.hopsim.study.internal.preparation.Preparer;
import io.hopsim.testing.VerdictCheck;
import io.hopsim.theory.Convergence;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What must hold of every valid scenario. Each check adds what it finds broken to a list. */
final class Invariants {
  /** What the theory may be off by where it is exact, and where it is close. */
  private static final double EXACT_DB = 0.01;

  private static final double LOSSY_DB = 0.1;

  /** A figure that looks wrong in a few trials is measured again on this many times as many. */
  private static final int SECOND_LOOK = 40;

  /** The 95% half-widths within which a right figure stays in thousands of scenarios. */
  private static final double HALF_WIDTHS = 2;

  /** Drawing takes longer than all the checks together, so only some scenarios get their report. */
  private static final int REPORT_EVERY = 8;

  /**
   * Beyond this share of its stability limit, a node's mean MSD rests on errors too rare to sample.
   */
  private static final double HEAVY_TAILS = 0.5;

  /** Nodes that share a budget promise to keep it to 3%. */
  private static final double SHARED_BUDGET_SLACK = 1.03;

  private static final double ROUNDING = 1e-8;

  private final Drawn drawn;
  private final Path folder;
  private final List<String> broken = new ArrayList<>();
  private final List<String> checked = new ArrayList<>();

  /**
   * What came of one scenario.
   *
   * @param checked the name of an invariant for each time that it applied
   */
  record Findings(List<String> broken, List<String> checked, List<String> refusals) {}

  private Invariants(Drawn drawn, Path folder) {
    this.drawn = drawn;
    this.folder = folder;
  }

  /** Runs a scenario in a folder, and checks all that applies to it. */
  static Findings check(Drawn drawn, Path folder, long seed) {
    Invariants invariants = new Invariants(drawn, folder);
    List<String> refusals = new ArrayList<>();
    try (Warnings warnings = new Warnings()) {
      Results results;
      try {
        results = run(drawn, folder.resolve("run"), seed);
      } catch (InputException e) {
        return new Findings(List.of(), List.of(), List.of(e.getMessage()));
      }
      results.failures().forEach(outcome -> refusals.add(outcome.text("note")));
      invariants.require(
          "no internal error", warnings.ofExceptions().isEmpty(), warnings.ofExceptions());
      invariants.checkAll(results, seed);
    } catch (RuntimeException e) {
      invariants.require("no internal error", false, e + " at " + e.getStackTrace()[0]);
    }
    return new Findings(invariants.broken, invariants.checked, refusals);
  }

  private static Results run(Drawn drawn, Path folder, long seed) {
    if (seed % REPORT_EVERY == 0 || drawn.shared().containsKey("output.figures")) {
      return Study.of(drawn.scenario()).on(Workers.threads(1)).in(folder).run();
    }
    return Studies.execute(drawn.scenario(), folder, true);
  }

  /** The note of a refusal says where its key was written, and is part of the fingerprint. */
  private static Object figures(Results results) {
    return results.failures().isEmpty()
        ? results.fingerprint()
        : results.outcomes().stream().map(Outcome::msdDb).toList();
  }

  private void checkAll(Results results, long seed) {
    List<String> contradictions = VerdictCheck.contradictions(results);
    require("the verdict agrees with its table", contradictions.isEmpty(), contradictions);
    Scenario stored = Scenario.load(results.folder().resolve("scenario.properties"));
    Results again =
        Studies.execute(stored.with("run.batch-width", 3), folder.resolve("again"), true);
    require(
        "a rerun at another batch width agrees",
        figures(again).equals(figures(results)),
        figures(again));
    Results planned = Studies.execute(drawn.scenario(), folder.resolve("plan"), false);
    List<Case> cases = drawn.scenario().cases();
    Preparer preparer = new Preparer(cases, results.folder(), (name, json) -> {});
    for (int index = 0; index < cases.size(); index++) {
      Outcome outcome = results.outcomes().get(index);
      require("no internal error", !outcome.text("status").equals("failed"), outcome.text("note"));
      if (outcome.text("status").equals("ok")) {
        PreparedCase prepared = preparer.prepare(index);
        checkTheory(outcome, prepared);
        checkPeak(outcome);
        checkBudgets(outcome, prepared);
        checkEnergy(outcome, prepared);
        checkFirmware(outcome, results, planned);
        Outage.check(prepared.simulation(), drawn.settingsOf(outcome), new Dice(seed + index))
            .ifPresent(
                fault ->
                    require(
                        "a network returns to its MSD after an outage",
                        fault.isEmpty(),
                        outcome.label() + ": " + fault));
      }
    }
  }

  /** Both are means over the same last iterations, so the run need not have settled. */
  private void checkTheory(Outcome outcome, PreparedCase prepared) {
    double[] curve = outcome.table(Sheet.CURVES).numbers("theory_msd_db").toArray();
    Simulation simulation = prepared.simulation();
    boolean heavyTailed =
        simulation.workload().model().profiles().stream()
            .anyMatch(node -> node.stepSize() > HEAVY_TAILS * node.meanSquareStabilityLimit());
    if (outcome.number("theory_msd_db").isEmpty()
        || heavyTailed
        || outcome.text("note").contains("leaves out interference")) {
      return;
    }
    double theory =
        Convergence.decibels(
            Arrays.stream(curve)
                .skip(curve.length - simulation.steadyIterations())
                .map(db -> Math.pow(10, db / 10))
                .average()
                .orElseThrow());

    double allowed = simulation.radio().isLossFree() ? EXACT_DB : LOSSY_DB;
    Estimate simulated =
        new Estimate(
            outcome.number("steady_msd_db").orElseThrow(),
            outcome.number("steady_msd_ci_db").orElseThrow());
    if (Math.abs(simulated.db() - theory) > allowed + simulated.halfWidthDb()) {
      simulated = Estimate.of(simulation.run(0, SECOND_LOOK * prepared.setup().run().trials()));
    }
    require(
        "theory agrees with simulation",
        Math.abs(simulated.db() - theory) <= allowed + HALF_WIDTHS * simulated.halfWidthDb(),
        outcome.label() + ": " + theory + " against " + simulated);
  }

  private void checkPeak(Outcome outcome) {
    boolean hasRounds = outcome.number("relay_every").orElseThrow() > 1;
    Map<String, String> peaks =
        Map.of("steady_msd_db", "peak_msd_db", "theory_msd_db", "theory_peak_msd_db");
    for (Map.Entry<String, String> pair : peaks.entrySet()) {
      double mean = outcome.number(pair.getKey()).orElse(Double.NaN);
      double peak = outcome.number(pair.getValue()).orElse(Double.NaN);
      require(
          "the peak is no lower than the mean, and equals it without rounds",
          Double.compare(peak, mean) == 0 || (hasRounds && peak >= mean - ROUNDING),
          outcome.label() + ": " + pair.getValue() + " is " + peak + " for a mean of " + mean);
    }
    if (outcome.text("target_for").equals("peak") && outcome.text("plan_left_out").isEmpty()) {
      double planned = outcome.number("planner_theory_msd_db").orElse(Double.NaN);
      require(
          "a plan for the peak meets its target there",
          !(planned > outcome.number("planned_msd_db").orElseThrow() + LOSSY_DB),
          outcome.label() + ": " + planned);
    }
  }

  private void checkBudgets(Outcome outcome, PreparedCase prepared) {
    Simulation simulation = prepared.simulation();
    double[] budgets = simulation.workload().budgets().stream().mapToDouble(each -> each).toArray();
    for (Change change : simulation.workload().changes()) {
      if (change instanceof Change.LocalBudget raised) {
        budgets[raised.node()] = Math.max(budgets[raised.node()], raised.energy());
      }
    }
    // A fast clock fits more rounds into the run, and may have begun one more.
    double iterations =
        prepared.iterations() / (1 - simulation.timing().maxDrift())
            + (simulation.timing().hasCommonClock()
                ? 0
                : simulation.workload().firmware().rounds().every());
    boolean sendsOnlyData =
        !simulation.radio().attempts().hasRetries()
            && !prepared.setup().clocks().mac().keepsTime()
            && !outcome.text("note").contains("does not hold back");
    double[] totals =
        sendsOnlyData
            ? outcome.table(Sheet.NODES).numbers("transmit_energy").toArray()
            : Accounts.spentOnData(simulation, true);
    double[] spent =
        Arrays.stream(totals).map(energy -> energy / iterations / (1 + ROUNDING)).toArray();

    for (int node = 0; node < budgets.length; node++) {
      if (Double.isFinite(budgets[node])) {
        require(
            "budgets hold",
            spent[node] <= budgets[node],
            outcome.label() + ": node " + node + " spends " + spent[node] + " of " + budgets[node]);
      }
    }
    Map<String, String> settings = drawn.settingsOf(outcome);
    if (settings.containsKey("budget.network")) {
      // The plan holds the mean of the retries, which any one run may exceed.
      double[] certain = sendsOnlyData ? totals : Accounts.spentOnData(simulation, false);
      double total = Arrays.stream(certain).sum() / iterations / (1 + ROUNDING);
      double budget = Double.parseDouble(settings.get("budget.network"));
      String spending = outcome.label() + ": the network spends " + total;
      if (prepared.setup().protocol().has(AlgorithmChoice.Feature.SHARED_BUDGET)) {
        require(
            "a shared budget holds, or a note says that it does not",
            total <= SHARED_BUDGET_SLACK * budget
                || outcome.text("note").contains("more than budget.network"),
            spending);
      } else {
        require("budgets hold", total <= budget, spending);
      }
    }
  }

  private void checkEnergy(Outcome outcome, PreparedCase prepared) {
    double delivery = outcome.number("delivery_ratio").orElse(1);
    require(
        "delivery is a share", 0 <= delivery && delivery <= 1, outcome.label() + ": " + delivery);
    List<String> gaps = Accounts.imbalances(outcome, prepared.simulation());
    require("the ledger balances", gaps.isEmpty(), outcome.label() + ": " + gaps);
    if (Accounts.hasExactBill(prepared)) {
      List<String> errors = Accounts.errorsOfBill(outcome, prepared);
      require("planned energy is the ledger's", errors.isEmpty(), outcome.label() + ": " + errors);
    }
  }

  private void checkFirmware(Outcome outcome, Results results, Results planned) {
    String name =
        "firmware/" + StoredScenario.fileName(outcome.label().replace('=', '-')) + ".json";
    Path firmware = results.folder().resolve(name);
    if (!Files.exists(firmware)) {
      return;
    }
    require(
        "plan and run write the same firmware",
        TextFile.read(firmware).equals(TextFile.read(planned.folder().resolve(name))),
        name);
    Map<String, String> settings = drawn.settingsOf(outcome);
    if (settings.containsKey("compare.over")) {
      return; // Each network then has samples of its own, which a single case does not get.
    }
    settings
        .keySet()
        .removeIf(
            key ->
                key.matches(
                    "(planner|compare|output)\\..*|run\\.(until|duration)|budget\\.counts"));
    settings.put("firmware.file", firmware.toString());
    settings.put("run.iterations", outcome.text("iterations"));
    settings.put("run.theory", "off");
    Outcome loaded =
        Studies.execute(Drawn.scenario(settings), folder.resolve("loaded-" + checked.size()), true)
            .outcomes()
            .get(0);
    for (String column :
        List.of("steady_msd_db", "energy_per_iteration", "broadcasts_per_iteration")) {
      double ran = outcome.number(column).orElse(0);
      require(
          "its firmware repeats a run",
          Math.abs(loaded.number(column).orElse(0) - ran) <= ROUNDING * Math.abs(ran),
          name + ": " + column + " is " + loaded.text(column) + ", not " + ran);
    }
  }

  private void require(String invariant, boolean holds, Object evidence) {
    checked.add(invariant);
    if (!holds) {
      broken.add(invariant + ": " + evidence);
    }
  }
}
